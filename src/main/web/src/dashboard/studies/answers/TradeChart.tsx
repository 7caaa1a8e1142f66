import type { ReactNode } from "react";
import type { TradePoint } from "../../../api/schema";
import { TIME_STEPS, ticksOver, timeLabel } from "./ticks";

const [WIDTH, HEIGHT] = [960, 420];
const [LEFT, RIGHT] = [90, 930];
const PANEL_HEIGHT = 140;
const [UPPER_BOTTOM, LOWER_BOTTOM] = [176, 372];
const [MOST_TICKS_ACROSS, MOST_TICKS_UP] = [8, 5];

const PANELS = [
  {
    name: "Working time",
    colour: "#0072b2",
    bottom: UPPER_BOTTOM,
    value: (point: TradePoint) => point.workingSeconds,
    steps: TIME_STEPS,
    label: timeLabel,
  },
  {
    name: "Deadhead, as a share of service",
    colour: "#b36b00",
    bottom: LOWER_BOTTOM,
    value: (point: TradePoint) => 100 * point.deadheadShare,
    steps: [1, 2, 5, 10, 20, 50, 100, 500],
    label: (percent: number) => `${Math.round(percent)}%`,
  },
];

interface Props {
  points: TradePoint[];
  onPick?(point: TradePoint): void;
}

/** Working time above deadhead, both against when the main roads are done. The table's buttons serve the keyboard. */
export function TradeChart({ points, onPick }: Props): ReactNode {
  const across = ticksOver(
    0,
    Math.max(...points.map((point) => point.mainRoadsSeconds)),
    TIME_STEPS,
    MOST_TICKS_ACROSS,
  );
  const x = (seconds: number): number => LEFT + ((RIGHT - LEFT) * seconds) / (across.at(-1) ?? 1);
  const curve = points
    .filter(({ beaten }) => !beaten)
    .sort((one, other) => one.mainRoadsSeconds - other.mainRoadsSeconds);
  return (
    <figure className="study-chart trade-chart">
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label="Working time and deadhead by when the main roads are done"
      >
        {PANELS.map(({ name, colour, bottom, value, steps, label }) => {
          const up = ticksOver(Math.min(...points.map(value)), Math.max(...points.map(value)), steps, MOST_TICKS_UP);
          const [least, most] = [up[0] ?? 0, up.at(-1) ?? 1];
          const y = (level: number): number => bottom - (PANEL_HEIGHT * (level - least)) / (most - least);
          return (
            <g key={name} color={colour}>
              <text className="name" x={LEFT} y={bottom - PANEL_HEIGHT - 20}>
                {name}
              </text>
              {up.map((level) => (
                <g key={level}>
                  <path className="grid" d={`M${LEFT} ${y(level)}H${RIGHT}`} />
                  <text x={LEFT - 6} y={y(level) + 4} textAnchor="end">
                    {label(level)}
                  </text>
                </g>
              ))}
              <polyline
                stroke={colour}
                points={curve.map((point) => [x(point.mainRoadsSeconds), y(value(point))]).join(" ")}
              />
              {points.map((point, index) => (
                <g
                  key={point.key}
                  className={["point", point.beaten ? "beaten" : "", onPick ? "pickable" : ""].join(" ")}
                  transform={`translate(${x(point.mainRoadsSeconds)} ${y(value(point))})`}
                  onPointerUp={() => onPick?.(point)}
                >
                  <title>{point.title}</title>
                  <circle r={9} />
                  <text y={4} textAnchor="middle">
                    {index + 1}
                  </text>
                </g>
              ))}
            </g>
          );
        })}
        {across.map((seconds) => (
          <text key={seconds} x={x(seconds)} y={LOWER_BOTTOM + 22} textAnchor="middle">
            {timeLabel(seconds)}
          </text>
        ))}
        <text x={(LEFT + RIGHT) / 2} y={LOWER_BOTTOM + 42} textAnchor="middle">
          Main roads done by
        </text>
      </svg>
      <figcaption className="quiet">
        The main roads are the streets of the highest priority.
        {onPick && " Click a plan to give the program its targets."}
        {curve.length < points.length && " A hollow plan is beaten: another is as soon and takes less working time."}
      </figcaption>
    </figure>
  );
}
