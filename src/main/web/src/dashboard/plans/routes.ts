import type { Action, LonLat, RouteLines } from "../../api/types";
import { bearing, decodeLine, lengthOf, upTo } from "../../geo/geometry";

/** A step, or several of one kind in a row. Its times are milliseconds since 1970. */
export interface Stretch {
  action: Action;
  priority: number;
  start: number;
  end: number;
  line: LonLat[];
}

export interface Step extends Stretch {
  segment: string;
}

export interface Route {
  vehicle: string;
  steps: Step[];
}

export function decodeRoute(lines: RouteLines): Route {
  const start = Date.parse(lines.start);
  return {
    vehicle: lines.vehicle,
    steps: lines.actions.map((action, index) => ({
      action,
      segment: lines.segments[index] ?? "",
      priority: lines.priorities[index] ?? 0,
      start: start + 1000 * (lines.seconds[index - 1] ?? 0),
      end: start + 1000 * (lines.seconds[index] ?? 0),
      line: decodeLine(lines.lines[index] ?? ""),
    })),
  };
}

/** Joins steps of one action and priority. A turn back begins a new stretch, as one line could not be drawn beside itself. */
export function stretchesOf(steps: Step[]): Stretch[] {
  const stretches: Stretch[] = [];
  steps.forEach((step, index) => {
    const last = stretches.at(-1);
    if (last?.action === step.action && last.priority === step.priority && steps[index - 1]?.segment !== step.segment) {
      last.end = step.end;
      last.line.push(...step.line.slice(1));
    } else {
      stretches.push({ ...step, line: [...step.line] });
    }
  });
  return stretches;
}

export function servedSteps(route: Route): Step[] {
  return route.steps.filter((step) => step.action === "serve");
}

/** The vehicles that serve each segment. */
export function vehiclesBySegment(routes: Route[]): Map<string, Set<string>> {
  const vehicles = new Map<string, Set<string>>();
  for (const route of routes) {
    for (const { segment } of servedSteps(route)) {
      vehicles.set(segment, (vehicles.get(segment) ?? new Set<string>()).add(route.vehicle));
    }
  }
  return vehicles;
}

/** The segments that two plans give to different vehicles, or that only one of them serves. */
export function changedSegments(before: Route[], after: Route[]): string[] {
  const [old, now] = [vehiclesBySegment(before), vehiclesBySegment(after)];
  const crew = (vehicles?: Set<string>): string => [...(vehicles ?? [])].sort().join();
  return [...new Set([...old.keys(), ...now.keys()])].filter((id) => crew(old.get(id)) !== crew(now.get(id)));
}

export interface Moment {
  index: number;
  step: Step;
  /** The part of the step that is behind the vehicle. */
  driven: LonLat[];
  at: LonLat;
  heading: number;
}

/** Where the timetable has the vehicle at a time. Before and after its route, it is at that end. */
export function momentOf({ steps }: Route, time: number): Moment | undefined {
  const found = steps.findIndex((step) => step.end > time);
  const index = found < 0 ? steps.length - 1 : found;
  const step = steps[index];
  if (!step) return undefined;
  const share = Math.min(1, (time - step.start) / Math.max(1, step.end - step.start));
  const driven = upTo(step.line, Math.max(0.1, share * lengthOf(step.line)));
  const at = driven.at(-1) ?? [0, 0];
  return { index, step, driven, at, heading: bearing(driven.at(-2) ?? at, at) };
}
