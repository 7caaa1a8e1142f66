import { useEffect, useMemo } from "react";
import type { Assignment, LonLat } from "../../api/schema";
import { useStored } from "../../common/stored";
import { Course } from "./course";
import { placeOn, sameSegments, sameTasks } from "./handover";

export interface Place {
  along: number;
  /** Where the vehicle is, while it is off its route. */
  astray?: LonLat;
}

/** What the phone notes on a route: how far the vehicle has come, and the indices of the steps that are skipped or blocked. */
export interface RouteNotes {
  place: Place;
  skipped: number[];
  blocked: number[];
  setPlace(place: Place): void;
  setSkipped(steps: number[]): void;
  setBlocked(steps: number[]): void;
}

interface Routes {
  route: Assignment;
  course: Course;
  /** The route that the phone had before this one. */
  previous?: Assignment;
}

const AT_START: Place = { along: 0 };
const NO_STEPS: { steps: number[] } = { steps: [] };

export function keyOf(route: Assignment): string {
  return `${route.plan} ${route.sequence}`;
}

/** The notes outlive the page, and go over to a repair of the route. */
export function useRouteNotes(routes: Routes): RouteNotes {
  const [place, setPlace] = useNote("progress", routes, AT_START, carryPlace);
  const [skipped, setSkipped] = useNote("skipped", routes, NO_STEPS, carrySkipped);
  const [blocked, setBlocked] = useNote("blocked", routes, NO_STEPS, carryBlocked);
  return {
    place,
    skipped: skipped.steps,
    blocked: blocked.steps,
    setPlace,
    setSkipped: (steps) => setSkipped({ steps }),
    setBlocked: (steps) => setBlocked({ steps }),
  };
}

type Carry<T> = (next: Course, old: Course, note: T) => T;

const carryPlace: Carry<Place> = (next, old, { along }) => ({ along: placeOn(next, old, along) });
const carrySkipped: Carry<typeof NO_STEPS> = (next, old, { steps }) => ({ steps: sameTasks(next, old, steps) });
const carryBlocked: Carry<typeof NO_STEPS> = (next, old, { steps }) => ({ steps: sameSegments(next, old, steps) });

function useNote<T extends object>(name: string, routes: Routes, blank: T, carry: Carry<T>): [T, (note: T) => void] {
  const { route, course, previous } = routes;
  const key = keyOf(route);
  const [kept, keep] = useStored<T & { key: string }>(`drive.${name}.${route.vehicle}`);
  const carried = useMemo(
    () =>
      previous && kept?.key === keyOf(previous) && previous.original === route.original
        ? carry(course, new Course(previous.steps, previous.directions), kept)
        : undefined,
    [kept, previous, route, course, carry],
  );
  useEffect(() => carried && keep({ ...carried, key }), [carried, keep, key]);
  return [carried ?? (kept?.key === key ? kept : blank), (note) => keep({ ...note, key })];
}
