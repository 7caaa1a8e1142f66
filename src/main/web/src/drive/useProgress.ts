import { useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { type Api, path } from "../api/client";
import type { Assignment, LonLat, VehiclePosition } from "../api/types";
import { useStored } from "../common/stored";
import type { Course } from "./course";
import { type Fix, Follower } from "./follower";
import type { Reports } from "./useReports";

/** As often as the service's tracker wants one, with a little room for a late fix. */
const REPORT_MILLIS = 4500;
const TRACKER_MILLIS = 1000;
const LOST_MILLIS = 20_000;

/** A fix that is vaguer than this comes from a cell tower. Below this speed, a heading is noise. */
const VAGUE_METRES = 75;
const MOVING_METRES_PER_SECOND = 1;

export interface Progress {
  along: number;
  /** Where the vehicle is, while it is off its route. */
  astray?: LonLat;
  /** Why the position is not known, if it is not. */
  trouble?: string;
  /** For a driver who has to step through the route by hand. */
  moveTo(along: number): void;
}

interface Inputs {
  api: Api;
  route: Assignment;
  course: Course;
  reports: Reports;
  followsTracker: boolean;
}

/** How far the vehicle has come: by the phone's GPS, which is reported, or by what the truck's own tracker has reported. */
export function useProgress({ api, route, course, reports, followsTracker }: Inputs): Progress {
  const key = `${route.plan} ${route.sequence}`;
  const [kept, keep] = useStored<{ key: string; along: number; astray?: LonLat }>(`drive.progress.${route.vehicle}`);
  const { along, astray } = kept?.key === key ? kept : { along: 0, astray: undefined };
  const [trouble, setTrouble] = useState<string>();
  const following = useMemo((): { course: Course; follower?: Follower } => ({ course }), [course]);
  const reportedAt = useRef(0);

  const onFix = useEffectEvent((fix: Fix) => {
    following.follower ??= new Follower(following.course, along);
    const { follower } = following;
    follower.take(fix);
    keep({ key, along: follower.along, astray: follower.offRoute ? fix.at : undefined });
    if (Math.abs(fix.time - reportedAt.current) >= REPORT_MILLIS) {
      reportedAt.current = fix.time;
      reports.report("position", { assignment: route.sequence, lon: fix.at[0], lat: fix.at[1], heading: fix.heading });
    }
  });
  useEffect(() => (followsTracker ? undefined : watchPhone(onFix, setTrouble)), [followsTracker]);

  const onPosition = useEffectEvent(({ assignment, step = 1, metres = 0, onRoute, lon, lat }: VehiclePosition) => {
    if (assignment !== route.sequence) return;
    const isOff = onRoute === false && lon !== undefined && lat !== undefined;
    keep({ key, along: course.startOf(step - 1) + metres, astray: isOff ? [lon, lat] : undefined });
  });
  useEffect(() => {
    if (!followsTracker) return;
    const ask = (): unknown =>
      api.get<VehiclePosition>(path`/vehicles/${route.vehicle}/position`).then(onPosition, () => {});
    const timer = setInterval(ask, TRACKER_MILLIS);
    return () => clearInterval(timer);
  }, [api, route.vehicle, followsTracker]);

  const moveTo = (place: number): void => {
    following.follower = undefined;
    keep({ key, along: place });
  };
  return { along, astray, trouble, moveTo };
}

function watchPhone(onFix: (fix: Fix) => void, onTrouble: (trouble: string | undefined) => void): () => void {
  if (!window.isSecureContext) {
    onTrouble("No GPS: this address is not HTTPS");
    return () => {};
  }
  let lastFixAt = 0;
  const lose = (): void => {
    if (Date.now() - lastFixAt > LOST_MILLIS) onTrouble("No GPS");
  };
  onTrouble("Looking for GPS");
  const watch = navigator.geolocation.watchPosition(
    ({ coords }) => {
      if (coords.accuracy > VAGUE_METRES) return lose();
      lastFixAt = Date.now();
      onTrouble(undefined);
      const moving = (coords.speed ?? 0) >= MOVING_METRES_PER_SECOND && Number.isFinite(coords.heading);
      const heading = moving ? (coords.heading ?? undefined) : undefined;
      onFix({ time: lastFixAt, at: [coords.longitude, coords.latitude], heading });
    },
    (error) => (error.code === error.PERMISSION_DENIED ? onTrouble("No GPS: allow location for this app") : lose()),
    { enableHighAccuracy: true, maximumAge: 0, timeout: LOST_MILLIS },
  );
  return () => navigator.geolocation.clearWatch(watch);
}
