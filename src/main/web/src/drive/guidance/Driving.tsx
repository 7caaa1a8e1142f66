import { type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import type { Api } from "../../api/client";
import type { Assignment } from "../../api/schema";

import { useUnits } from "../../common/units";
import { metresBetween } from "../../geo/geometry";
import { type Streets, streetName } from "../../geo/streets";
import type { Reports } from "../dispatch/useReports";
import type { Course } from "../progress/course";
import { useProgress } from "../progress/useProgress";
import { keyOf, useRouteNotes } from "../progress/useRouteNotes";
import { Actions } from "./Actions";
import { cueOf } from "./cues";
import { DriveMap } from "./DriveMap";
import { dutyOf } from "./duty";
import { ManoeuvreIcon } from "./ManoeuvreIcon";
import type { Say } from "./voice";

const NOW_METRES = 20;
const ARRIVED_METRES = 40;
const AFTERWARDS_METRES = 60;

interface Props {
  api: Api;
  route: Assignment;
  previous?: Assignment;
  course: Course;
  streets?: Streets;
  reports: Reports;
  say: Say;
  followsTracker: boolean;
  notice: ReactNode;
  onEnd(): void;
}

/** The screen on the road: the next manoeuvre, whether to serve, the next stretch, and two buttons. */
export function Driving(props: Props): ReactNode {
  const { route, course, streets, reports, say, notice, onEnd } = props;
  const [units] = useUnits();
  const notes = useRouteNotes(props);
  const progress = useProgress({ ...props, notes });
  const { along, astray, trouble, serves: servesNow } = progress;
  const { skipped, blocked } = notes;
  const key = keyOf(route);
  useWakeLock();

  const guidance = course.guidance(along);

  const servesNext = guidance?.next.action === "serve" && !skipped.includes(guidance.next.step);
  const cue = astray
    ? { key: `${guidance?.number} astray`, text: "You are off your route." }
    : guidance && cueOf(guidance, servesNow, servesNext, units, course.steps[guidance.next.step]?.mode === "walk");
  useCue(cue && `${key} ${cue.key}`, cue?.text, say);
  if (!guidance) return null;

  const { next, metres, afterwards } = guidance;
  const step = course.steps[guidance.step];
  const following = course.steps[next.step];
  const changes = servesNext !== servesNow || following?.mode !== step?.mode;
  const blockedAhead = course.steps[blocked.find((index) => index >= guidance.step) ?? -1];
  const moves = next.action === "serve" || next.action === "deadhead";
  return (
    <main className="driving">
      {astray ? (
        <section className="manoeuvre astray" aria-label="Next manoeuvre">
          <h1>Off the route</h1>
          <p>
            It goes on at {streetName(step?.street ?? "")}, {units.distance(metresBetween(astray, course.at(along).at))}{" "}
            away
          </p>
        </section>
      ) : (
        <section className="manoeuvre" aria-label="Next manoeuvre">
          <ManoeuvreIcon manoeuvre={next.manoeuvre} parks={next.action === "park"} side={streets?.side ?? 1} />
          <h1>{metres < NOW_METRES ? "Now" : units.distance(metres)}</h1>
          <p>{next.instruction}</p>
          {afterwards.length > 0 && metres < AFTERWARDS_METRES && (
            <ol>
              {afterwards.map((direction) => (
                <li key={direction.step}>{direction.instruction}</li>
              ))}
            </ol>
          )}
        </section>
      )}
      <div className={servesNow ? "duty serve" : "duty"}>
        <b>{dutyOf(course.steps, progress.step, servesNow)}</b>
        {moves && !astray && changes && <span>then {servesNext ? "serve" : `${following?.mode} only`}</span>}
      </div>
      <div className="view">
        <DriveMap {...{ course, streets, along, astray, skipped, blocked }} />
        {notice ||
          (blockedAhead && (
            <p className="blockage" role="status">
              <b>{streetName(blockedAhead.street)} is reported blocked.</b> Dispatch has not sent a way round yet.
            </p>
          ))}
        <p className="readings">
          {trouble && <span className="signal">{trouble}</span>}
          <span>{units.length(Math.max(0, course.metres - along) / 1000)} to go</span>
        </p>
      </div>
      {course.metres - along < ARRIVED_METRES && next.manoeuvre === "arrive" ? (
        <div className="actions">
          <button type="button" className="primary" onClick={onEnd}>
            End the route
          </button>
        </div>
      ) : (
        <Actions key={key} {...{ route, course, reports, progress, guidance, notes }} />
      )}
    </main>
  );
}

/** Noise may take the vehicle back over a threshold, so a cue is not spoken twice. */
function useCue(key: string | undefined, text: string | undefined, say: Say): void {
  const spoken = useRef(new Set<string>());
  const speak = useEffectEvent(() => text && say(text));
  useEffect(() => {
    if (key === undefined || spoken.current.has(key)) return;
    spoken.current.add(key);
    speak();
  }, [key]);
}

/** A page gets no position while the screen is off. */
function useWakeLock(): void {
  useEffect(() => {
    let lock: Promise<WakeLockSentinel | undefined> | undefined;
    const hold = (): void => {
      if (!document.hidden) lock = navigator.wakeLock?.request().catch(() => undefined);
    };
    hold();
    document.addEventListener("visibilitychange", hold);
    return () => {
      document.removeEventListener("visibilitychange", hold);
      void lock?.then((held) => held?.release());
    };
  }, []);
}
