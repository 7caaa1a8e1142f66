import { type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import type { Api } from "../../api/client";
import type { Assignment } from "../../api/schema";
import { useUnits } from "../../common/units";
import { metresBetween } from "../../geo/geometry";
import type { Streets } from "../../geo/streets";
import type { Reports } from "../dispatch/useReports";
import type { Course } from "../progress/course";
import { useProgress } from "../progress/useProgress";
import { keyOf, useRouteNotes } from "../progress/useRouteNotes";
import { useTexts } from "../texts";
import { Actions } from "./Actions";
import { cueOf } from "./cues";
import { DriveMap } from "./DriveMap";
import { dutyOf } from "./duty";
import { ManoeuvreIcon } from "./ManoeuvreIcon";
import { useWakeLock } from "./taps";
import { instructionOf, useWayBack } from "./useWayBack";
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
  voiceNeedsTap: boolean;
  notice: ReactNode;
  onEnd(): void;
}

/** The screen on the road: the next manoeuvre, whether to serve, the next stretch, and two buttons. */
export function Driving(props: Props): ReactNode {
  const { route, course, streets, reports, say, notice, onEnd } = props;
  const [units] = useUnits();
  const { t } = useTexts();
  const streetName = (street: string): string => street || t("app.unnamed");
  const notes = useRouteNotes(props);
  const progress = useProgress({ ...props, notes });
  const { along, astray, trouble, serves: servesNow } = progress;
  const { skipped, blocked } = notes;
  const key = keyOf(route);
  const request = useWakeLock() ?? (props.voiceNeedsTap ? "app.tap.voice" : undefined);
  const wayBack = useWayBack({ ...props, progress, blocked });
  const turnsAround = astray
    ? wayBack?.turnsAround
    : progress.heading !== undefined && course.liesBehind(along, progress.heading);

  const guidance = course.guidance(along);

  const servesNext = guidance?.next.action === "serve" && !skipped.includes(guidance.next.step);
  const back = wayBack && { manoeuvre: wayBack.manoeuvre, instruction: instructionOf(wayBack, t) };
  const cue = turnsAround
    ? { key: `${guidance?.number} ${wayBack?.arcs[0]} around`, text: `${t("app.turnAround")}.` }
    : astray
      ? back &&
        cueOf({ next: back, number: -1 - wayBack.arc, metres: wayBack.metres, afterwards: [] }, false, false, {
          units,
          t,
        })
      : guidance &&
        cueOf(guidance, servesNow, servesNext, { units, t }, course.steps[guidance.next.step]?.mode === "walk");
  useCue(astray && `${key} ${guidance?.number}`, t("app.astray.spoken"), (text) => say(text, true));
  useCue(
    cue && !props.voiceNeedsTap ? `${key} ${astray ? guidance?.number : ""} ${cue.key}` : undefined,
    cue?.text,
    say,
  );
  if (!guidance) return null;

  const { next, metres, afterwards } = guidance;
  const step = course.steps[guidance.step];
  const following = course.steps[next.step];
  const changes = servesNext !== servesNow || following?.mode !== step?.mode;
  const blockedAhead = course.steps[blocked.find((index) => index >= guidance.step) ?? -1];
  const moves = next.action === "serve" || next.action === "deadhead";
  return (
    <main className="driving">
      {turnsAround ? (
        <section className="manoeuvre" aria-label={t("app.manoeuvre")}>
          <ManoeuvreIcon manoeuvre="u-turn" parks={false} side={streets?.side ?? 1} />
          <h1>{t("app.now")}</h1>
          <p>{t("app.turnAround")}</p>
        </section>
      ) : back ? (
        <section className="manoeuvre" aria-label={t("app.manoeuvre")}>
          <ManoeuvreIcon manoeuvre={back.manoeuvre} parks={false} side={streets?.side ?? 1} />
          <h1>{wayBack.metres < NOW_METRES ? t("app.now") : units.distance(wayBack.metres)}</h1>
          <p>{back.instruction}</p>
        </section>
      ) : astray ? (
        <section className="manoeuvre" aria-label={t("app.manoeuvre")}>
          <h1>{units.distance(metresBetween(astray, course.at(along).at))}</h1>
          <p>
            {t(
              "app.astray.goesOn",
              streetName(step?.street ?? ""),
              units.distance(metresBetween(astray, course.at(along).at)),
            )}
          </p>
        </section>
      ) : (
        <section className="manoeuvre" aria-label={t("app.manoeuvre")}>
          <ManoeuvreIcon manoeuvre={next.manoeuvre} parks={next.action === "park"} side={streets?.side ?? 1} />
          <h1>{metres < NOW_METRES ? t("app.now") : units.distance(metres)}</h1>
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
        <b>{dutyOf(course.steps, progress.step, servesNow, t)}</b>
        {astray && <span className="astray">{t("app.astray")}</span>}
        {moves && !astray && changes && (
          <span>{t(`app.then.${servesNext ? "serve" : (following?.mode ?? "drive")}`)}</span>
        )}
      </div>
      <div className="view">
        <DriveMap {...{ course, streets, along, astray, skipped, blocked }} wayBack={wayBack?.line} />
        {notice ||
          (blockedAhead && (
            <p className="blockage" role="status">
              <b>{t("app.blocked.reported", streetName(blockedAhead.street))}</b> {t("app.blocked.noWay")}
            </p>
          ))}
        <p className="readings">
          <span role="status">
            {trouble && <span className="signal">{t(trouble)}</span>}
            {request && <span className="signal">{t(request)}</span>}
          </span>
          <span>{t("app.toGo", units.length(Math.max(0, course.metres - along) / 1000))}</span>
        </p>
      </div>
      {course.metres - along < ARRIVED_METRES && next.manoeuvre === "arrive" ? (
        <div className="actions">
          <button type="button" className="primary" onClick={onEnd}>
            {t("app.end")}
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
