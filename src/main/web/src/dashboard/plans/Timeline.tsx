import { Pause, Play, Square } from "lucide-react";
import { type CSSProperties, memo, type ReactNode, useEffect, useEffectEvent, useState } from "react";
import type { PlanFigures } from "../../api/schema";
import { clock, zoneOffset } from "../../common/times";
import type { Route } from "../routes/routes";

const FRAME_MILLIS = 80;
const SPEEDS = [10, 60, 300, 1200];
const MINUTE = 60_000;
const TICK_MINUTES = [5, 15, 30, 60, 120, 240, 720, 1440, 10_080];
const MOST_TICKS = 9;

interface Props {
  figures: PlanFigures;
  routes: Route[];
  colours: Map<string, string>;
  focus?: string;
  onFocus(vehicle: string | undefined): void;
  /** The moment that is played back, if one is. */
  time?: number;
  onTime(time: number | undefined): void;
}

/** A bar for each vehicle's shift, and the controls that play it back. */
export function Timeline({ figures, routes, colours, focus, onFocus, time, onTime }: Props): ReactNode {
  const [playing, setPlaying] = useState(false);
  const [speed, setSpeed] = useState(300);
  const start = Math.min(...figures.routes.map((route) => Date.parse(route.start)));
  const end = Date.parse(figures.end);
  const share = (moment: number): string => `${(100 * (moment - start)) / Math.max(1, end - start)}%`;

  const advance = useEffectEvent((millis: number) => {
    const next = Math.min(end, (time ?? start) + speed * millis);
    onTime(next);
    setPlaying(next < end);
  });
  useEffect(() => {
    if (!playing) return;
    let last = performance.now();
    const timer = setInterval(() => {
      advance(performance.now() - last);
      last = performance.now();
    }, FRAME_MILLIS);
    return () => clearInterval(timer);
  }, [playing]);

  const toggle = (): void => {
    if (time === undefined || time >= end) onTime(start);
    setPlaying(!playing);
  };
  const stop = (): void => {
    setPlaying(false);
    onTime(undefined);
  };
  const priorities = figures.priorities.map(({ priority }) => priority).join();
  return (
    <section className="timeline" aria-label="Timeline">
      <div className="row">
        <button type="button" className="small" onClick={toggle}>
          {playing ? <Pause /> : <Play />} {playing ? "Pause" : "Play"}
        </button>
        <button type="button" className="small" onClick={stop} disabled={time === undefined}>
          <Square /> Stop
        </button>
        <select aria-label="Speed" value={speed} onChange={(event) => setSpeed(Number(event.target.value))}>
          {SPEEDS.map((each) => (
            <option key={each} value={each}>
              {each}×
            </option>
          ))}
        </select>
        <b className="grow">{time !== undefined && clock(time, figures.zone)}</b>
        <span className="quiet">
          Thick bars are the highest priority. Grey is deadhead, black a stop, and a thin line a wait.
        </span>
      </div>
      <div className="lanes" style={{ "--cursor": time === undefined ? undefined : share(time) } as CSSProperties}>
        <div className="lane axis">
          <span />
          <div>
            {ticksBetween(start, end, figures.zone).map((tick) => (
              <span key={tick} style={{ left: share(tick) }}>
                {clock(tick, figures.zone)}
              </span>
            ))}
            <input
              type="range"
              aria-label="Time"
              aria-valuetext={clock(time ?? start, figures.zone)}
              min={0}
              max={Math.ceil((end - start) / MINUTE)}
              value={((time ?? start) - start) / MINUTE}
              onChange={(event) => onTime(Math.min(end, start + MINUTE * Number(event.target.value)))}
            />
          </div>
        </div>
        {routes
          .toSorted((one, other) => Number(other.vehicle === focus) - Number(one.vehicle === focus))
          .map((route) => (
            <div key={route.vehicle} className={focus === undefined || route.vehicle === focus ? "lane" : "lane other"}>
              <button
                type="button"
                className="link"
                tabIndex={-1}
                onClick={() => onFocus(focus === route.vehicle ? undefined : route.vehicle)}
              >
                {route.vehicle}
              </button>
              <div>
                <Bars {...{ route, start, end, priorities }} colour={colours.get(route.vehicle)} />
              </div>
            </div>
          ))}
      </div>
    </section>
  );
}

/** Round times on the zone's clocks, clear of both ends. */
function ticksBetween(start: number, end: number, zone: string): number[] {
  const step = MINUTE * (TICK_MINUTES.find((minutes) => (end - start) / (minutes * MINUTE) <= MOST_TICKS) ?? 10_080);
  const offset = zoneOffset(start, zone);
  const ticks: number[] = [];
  for (let tick = Math.ceil((start + offset) / step) * step - offset; tick < end - step / 3; tick += step) {
    ticks.push(tick);
  }
  return ticks;
}

interface BarProps {
  route: Route;
  start: number;
  end: number;
  /** The plan's, from the highest down, with commas between. */
  priorities: string;
  colour?: string;
}

const Bars = memo(function Bars({ route, start, end, priorities, colour }: BarProps): ReactNode {
  const levels = priorities.split(",").map(Number);
  const paths = { service: "", deadhead: "", stop: "" };
  let from = route.steps[0]?.start ?? start;
  route.steps.forEach(({ action, priority, end: until }, index) => {
    const next = route.steps[index + 1];
    if (next?.action === action && next.priority === priority) return;
    const kind = action === "serve" ? "service" : action === "deadhead" ? "deadhead" : "stop";
    const rank = levels.indexOf(priority) / Math.max(1, levels.length - 1);
    const height = { service: 1 - 0.55 * rank, deadhead: 0.22, stop: action === "wait" ? 0.1 : 1 }[kind];
    paths[kind] +=
      `M${(from - start) / 1000} ${(1 - height) / 2}H${(until - start) / 1000}v${height}H${(from - start) / 1000}z`;
    from = until;
  });
  return (
    <svg viewBox={`0 0 ${(end - start) / 1000} 1`} preserveAspectRatio="none" role="img" aria-label={route.vehicle}>
      <path d={paths.service} fill={colour} />
      <path d={paths.deadhead} fill="#8793a0" />
      <path d={paths.stop} fill="#1c2733" />
    </svg>
  );
});
