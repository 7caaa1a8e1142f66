import type { ReactNode } from "react";
import type { Curve, CurvePoint, Deadline } from "../../../api/schema";
import { INK } from "../../map/marks";
import { finishOf, prioritiesOf } from "./figures";
import { TIME_STEPS, ticksOver, timeLabel } from "./ticks";

const [WIDTH, HEIGHT] = [620, 310];
const [LEFT, RIGHT, TOP, BOTTOM] = [70, 610, 26, 266];
const MOST_TICKS = 7;
const COLOURS = ["#0072b2", "#b36b00", "#009e73", "#882255", "#332288"];

/** A line for all the work, and one for each priority that is done sooner. Limits are dashed in their line's colour. */
export function FleetChart({ curve, level }: { curve: Curve; level: Deadline[] }): ReactNode {
  const { points, fewest } = curve;
  const priorities = prioritiesOf(points);
  const colourOf = (priority?: number): string =>
    (priority !== undefined && COLOURS[priorities.indexOf(priority) % COLOURS.length]) || INK;
  const series = [
    ...priorities
      .filter((priority) => points.some((point) => (finishOf(point, priority) ?? Infinity) < point.finishSeconds))
      .map((priority) => ({
        name: `Priority ${priority}`,
        colour: colourOf(priority),
        time: (point: CurvePoint) => finishOf(point, priority),
      })),
    { name: "All streets", colour: INK, time: (point: CurvePoint) => point.finishSeconds },
  ];

  const most = Math.max(...points.map((point) => point.finishSeconds), ...level.map((limit) => limit.seconds));
  const ticks = ticksOver(0, most, TIME_STEPS, MOST_TICKS);
  const [first, last] = [points[0]?.vehicles ?? 0, points.at(-1)?.vehicles ?? 0];
  const x = (vehicles: number): number => LEFT + ((RIGHT - LEFT) * (vehicles - first + 0.5)) / (last - first + 1);
  const y = (seconds: number): number => BOTTOM - ((BOTTOM - TOP) * seconds) / (ticks.at(-1) ?? 1);

  return (
    <figure className="study-chart">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label="Finishing time by the number of vehicles">
        {fewest !== undefined && (
          <>
            <path className="fewest" d={`M${x(fewest)} ${TOP}V${BOTTOM}`} />
            <text x={x(fewest)} y={TOP - 8} textAnchor="middle">
              Fewest: {fewest}
            </text>
          </>
        )}
        {ticks.map((seconds) => (
          <g key={seconds}>
            <path className="grid" d={`M${LEFT} ${y(seconds)}H${RIGHT}`} />
            <text x={LEFT - 6} y={y(seconds) + 4} textAnchor="end">
              {timeLabel(seconds)}
            </text>
          </g>
        ))}
        {points.map(({ vehicles }) => (
          <text key={vehicles} x={x(vehicles)} y={BOTTOM + 18} textAnchor="middle">
            {vehicles}
          </text>
        ))}
        <text x={(LEFT + RIGHT) / 2} y={BOTTOM + 38} textAnchor="middle">
          Vehicles
        </text>
        {level.map(({ priority, seconds }) => (
          <path
            key={priority ?? 0}
            className="limit"
            stroke={colourOf(priority)}
            d={`M${LEFT} ${y(seconds)}H${RIGHT}`}
          />
        ))}
        {series.map(({ name, colour, time }) => {
          const places = points.flatMap((point) => {
            const seconds = time(point);
            return seconds === undefined ? [] : [[x(point.vehicles), y(seconds)]];
          });
          return (
            <g key={name} fill={colour}>
              <polyline stroke={colour} points={places.join(" ")} />
              {places.map(([cx, cy]) => (
                <circle key={cx} cx={cx} cy={cy} r={3.5} />
              ))}
            </g>
          );
        })}
      </svg>
      <figcaption className="row">
        {series.map(({ name, colour }) => (
          <span key={name} className="row">
            <i className="swatch" style={{ color: colour }} /> {name}
          </span>
        ))}
        {level.length > 0 && <span className="quiet">Dashed: the service level</span>}
      </figcaption>
    </figure>
  );
}
