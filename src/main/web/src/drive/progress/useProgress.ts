import { useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { type Api, path } from "../../api/client";
import type { Assignment, LonLat, VehiclePosition } from "../../api/schema";
import { bearing, metresBetween } from "../../geo/geometry";
import type { Reports } from "../dispatch/useReports";
import type { Course } from "./course";
import { type Fix, Follower } from "./follower";
import type { Place, RouteNotes } from "./useRouteNotes";

/** As often as the service's tracker wants one, with a little room for a late fix. */
const REPORT_MILLIS = 4500;
const TRACKER_MILLIS = 1000;
const LOST_MILLIS = 20_000;

/** A fix that is vaguer than this comes from a cell tower. Below this speed, a heading is noise. */
const VAGUE_METRES = 75;
const MOVING_METRES_PER_SECOND = 1;

/** The phone takes the service's word for its place if that is this much further on. */
const BEHIND_METRES = 100;
const ASTRAY_ASK_MILLIS = 5000;

/** A phone that tells no heading has one from a move of this length. */
const MOVE_METRES = 20;

export interface Progress extends Place {
  /** Whether the driver is told to serve here. */
  serves: boolean;
  /** The index of the step that this is about. */
  step: number;
  /** Which way the vehicle last moved. */
  heading?: number;
  /** The code of the text that says why the position is not known, if it is not. */
  trouble?: string;
  /** For a driver who has to step through the route by hand. */
  moveTo(along: number): void;
}

interface Inputs {
  api: Api;
  route: Assignment;
  course: Course;
  reports: Reports;
  notes: RouteNotes;
  followsTracker: boolean;
}

/** How far the vehicle has come: by the phone's GPS, which is reported, or by what the truck's own tracker has reported. */
export function useProgress({ api, route, course, reports, notes, followsTracker }: Inputs): Progress {
  const { along, astray } = notes.place;
  const [trouble, setTrouble] = useState<string>();
  const [likelyStep, setLikelyStep] = useState<number>();
  const following = useMemo((): { course: Course; follower?: Follower } => ({ course }), [course]);
  const [heading, setHeading] = useState<number>();
  const lastMove = useRef<LonLat>(undefined);
  const noteMove = (at: LonLat, stated?: number): void => {
    const from = lastMove.current;
    const hasMoved = from !== undefined && metresBetween(from, at) >= MOVE_METRES;
    if (stated !== undefined || hasMoved) setHeading(stated ?? (from && bearing(from, at)));
    if (hasMoved || !from) lastMove.current = at;
  };
  const reportedAt = useRef(0);
  const hasAsked = useRef(false);

  const isToServe = (step: number): boolean => course.steps[step]?.action === "serve" && !notes.skipped.includes(step);
  const moveTo = (place: number): void => {
    following.follower = undefined;
    notes.setPlace({ along: place });
  };

  // Each fix says what the screen does, so that nothing is credited that the driver was not told to serve.
  const onFix = useEffectEvent((fix: Fix) => {
    following.follower ??= new Follower(following.course, along);
    const { follower } = following;
    follower.take(fix);
    noteMove(fix.at, fix.heading);
    notes.setPlace({ along: follower.along, astray: follower.offRoute ? fix.at : undefined });
    if (hasAsked.current && Math.abs(fix.time - reportedAt.current) >= REPORT_MILLIS) {
      reportedAt.current = fix.time;
      const serving = !follower.offRoute && isToServe(course.stepAt(follower.along));
      const [lon, lat] = fix.at;
      reports.report("position", { assignment: route.sequence, lon, lat, heading: fix.heading, serving });
    }
  });
  useEffect(() => (followsTracker ? undefined : watchPhone(onFix, setTrouble)), [followsTracker]);

  const onPosition = useEffectEvent((position: VehiclePosition) => {
    const { assignment, step = 1, metres = 0, onRoute, lon, lat } = position;
    if (assignment !== route.sequence) return;
    const skipped = (position.skipped ?? []).map((number) => number - 1).filter(isToServe);
    if (skipped.length > 0) notes.setSkipped([...notes.skipped, ...skipped]);
    const reached = course.startOf(step - 1) + metres;
    if (followsTracker) {
      if (lon !== undefined && lat !== undefined) noteMove([lon, lat]);
      const isOff = onRoute === false && lon !== undefined && lat !== undefined;
      notes.setPlace({ along: reached, astray: isOff ? [lon, lat] : undefined });
      setLikelyStep(position.likelyStep && position.likelyStep - 1);
    } else if (reached > along + BEHIND_METRES) {
      moveTo(reached);
    }
  });

  // A phone with its own GPS asks when it takes a route up, which another phone may have begun, and while it is lost.
  const everyMillis = followsTracker ? TRACKER_MILLIS : astray && ASTRAY_ASK_MILLIS;
  useEffect(() => {
    const ask = async (): Promise<void> => {
      const address = path`/vehicles/${route.vehicle}/position`;
      await api
        .request(address, { signal: AbortSignal.timeout(ASTRAY_ASK_MILLIS) })
        .then((answer) => answer.json())
        .then(onPosition, () => {});
      hasAsked.current = true;
    };
    void ask();
    const timer = everyMillis && setInterval(ask, everyMillis);
    return () => clearInterval(timer);
  }, [api, route, everyMillis]);

  // A tracker cannot say what the screen shows, so the screen shows what its fixes may earn credit for.
  const step = (astray && likelyStep) ?? course.stepAt(along);
  const serves = (!astray || likelyStep !== undefined) && isToServe(step);
  return { along, astray, heading, step, serves, trouble, moveTo };
}

function watchPhone(onFix: (fix: Fix) => void, onTrouble: (trouble: string | undefined) => void): () => void {
  if (!window.isSecureContext) {
    onTrouble("app.gps.insecure");
    return () => {};
  }
  let lastFixAt = 0;
  const lose = (): void => {
    if (Date.now() - lastFixAt > LOST_MILLIS) onTrouble("app.gps.none");
  };
  onTrouble("app.gps.looking");
  const watch = navigator.geolocation.watchPosition(
    ({ coords }) => {
      if (coords.accuracy > VAGUE_METRES) return lose();
      lastFixAt = Date.now();
      onTrouble(undefined);
      const moving = (coords.speed ?? 0) >= MOVING_METRES_PER_SECOND && Number.isFinite(coords.heading);
      const heading = moving ? (coords.heading ?? undefined) : undefined;
      onFix({ time: lastFixAt, at: [coords.longitude, coords.latitude], heading });
    },
    (error) => (error.code === error.PERMISSION_DENIED ? onTrouble("app.gps.denied") : lose()),
    { enableHighAccuracy: true, maximumAge: 0, timeout: LOST_MILLIS },
  );
  return () => navigator.geolocation.clearWatch(watch);
}
