import type { Api, Page } from "../../api/client";
import type { LonLat, RouteLines, StepAction } from "../../api/schema";
import { bearing, decodeLine, Lined, lengthOf, upTo } from "../../geo/geometry";

/** Its times are milliseconds since 1970. */
export class Step extends Lined {
  readonly action: StepAction;
  readonly segment: string;
  readonly priority: number;
  readonly start: number;
  readonly end: number;

  constructor(route: RouteLines, start: number, index: number) {
    super(route.lines[index] ?? "");
    this.action = route.actions[index] ?? "wait";
    this.segment = route.segments[index] ?? "";
    this.priority = route.priorities[index] ?? 0;
    this.start = start + 1000 * (route.seconds[index - 1] ?? 0);
    this.end = start + 1000 * (route.seconds[index] ?? 0);
  }
}

/** A route's lines, by whether it serves along them. */
export interface Drawing {
  service: LonLat[][];
  deadhead: LonLat[][];
}

export interface Route {
  vehicle: string;
  steps: Step[];
  /** With only the points that show from afar. */
  coarse: Drawing;
}

export function decodeRoute(lines: RouteLines): Route {
  const start = Date.parse(lines.start);
  return {
    vehicle: lines.vehicle,
    steps: lines.actions.map((_, index) => new Step(lines, start, index)),
    coarse: { service: lines.service.map(decodeLine), deadhead: lines.deadhead.map(decodeLine) },
  };
}

/** Joins steps of one action. A turn back begins a new line, as one could not be drawn beside itself. */
export function drawingOf(steps: Pick<Step, "action" | "segment" | "line">[]): Drawing {
  const drawing: Drawing = { service: [], deadhead: [] };
  steps.forEach(({ action, segment, line }, index) => {
    const lines = action === "serve" ? drawing.service : drawing.deadhead;
    const before = steps[index - 1];
    if (line.length < 2) return;
    if (before?.action === action && before.segment !== segment && before.line.length > 1)
      lines.at(-1)?.push(...line.slice(1));
    else lines.push([...line]);
  });
  return drawing;
}

export function linesOf(routes: Route[]): LonLat[][] {
  return routes.flatMap(({ coarse }) => [...coarse.service, ...coarse.deadhead]);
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

export async function loadRoutes(api: Api, route: string): Promise<Route[]> {
  return (await api.get<Page<RouteLines>>(route)).items.map(decodeRoute);
}
