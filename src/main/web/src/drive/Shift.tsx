import { Volume2, VolumeX, WifiOff } from "lucide-react";
import { type ReactNode, useEffect, useMemo } from "react";
import type { Api } from "../api/client";
import type { Assignment } from "../api/schema";
import { clock, day, dayAndClock, duration } from "../common/times";
import { useUnits } from "../common/units";
import type { Standing } from "./dispatch/standing";
import { useDispatch, useStreets } from "./dispatch/useDispatch";
import { useMessages } from "./dispatch/useMessages";
import { useReports } from "./dispatch/useReports";
import { useStanding } from "./dispatch/useStanding";
import { Driving } from "./guidance/Driving";
import { useVoice } from "./guidance/voice";
import { IncidentButton } from "./IncidentButton";
import { Menu } from "./Menu";
import { Course } from "./progress/course";
import { useTexts } from "./texts";

/** The driver is told of a clock that is this far off. */
const WRONG_CLOCK_MILLIS = 2 * 60_000;

interface Props {
  api: Api;
  vehicle: string;
  followsTracker: boolean;
  /** Something to tell of the sign-in. */
  notice?: { text: string; dismiss(): void };
  signOut(): void;
}

/** Decides what the driver sees: no route, a route to start, or the drive, with a notice when that has changed. */
export function Shift({ api, vehicle, followsTracker, signOut, notice: ofSignIn }: Props): ReactNode {
  const { t, tag } = useTexts();
  const { orders, connected } = useDispatch(api, vehicle, tag);
  const clockError = orders?.clockError ?? 0;
  const reports = useReports(api, vehicle, connected);
  const { standing, accept, end } = useStanding({
    api,
    vehicle,
    orders,
    followsTracker,
    acknowledge: reports.acknowledge,
  });
  const voice = useVoice();
  const route = orders?.assignment;
  const course = useMemo(() => route && new Course(route.steps, route.directions), [route]);
  const streets = useStreets(api, route);

  const news =
    (standing.kind === "driving" && standing.hasChanged && t("app.changed")) ||
    (standing.kind === "withdrawn" && standing.isNews && t("app.withdrawn"));

  const { say } = voice;
  useEffect(() => {
    if (news && orders?.lastSequence) say(`${news}.`, true);
  }, [news, orders?.lastSequence, say]);

  const isDriving = route && course && standing.kind === "driving";
  const { message, markRead } = useMessages(api, vehicle, reports);
  useEffect(() => {
    if (message && !voice.needsTap) say(`${t("app.fromDispatch")}: ${message.text}`, true);
  }, [message, voice.needsTap, say, t]);

  const told = news
    ? { text: news, dismiss: accept }
    : message
      ? { from: t("app.fromDispatch"), text: message.text, dismiss: markRead }
      : ofSignIn;
  const notice = told && (
    <div className="notice" role="alert">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll a long message. */}
      <div tabIndex={0}>
        {" "}
        {"from" in told && <small>{told.from}</small>}
        <h2>{told.text}</h2>
      </div>
      <button type="button" onClick={told.dismiss}>
        {t("app.gotIt")}
      </button>
    </div>
  );

  return (
    <div className="drive">
      <header className="bar">
        <b>{vehicle}</b>
        <span role="status">
          {!connected && (
            <span className="signal">
              <WifiOff /> {t("app.noSignal")} {reports.waiting > 0 && <small>{t("app.toSend", reports.waiting)}</small>}
            </span>
          )}
          {connected && reports.refused > 0 && <span className="signal">{t("app.refused", reports.refused)}</span>}
          {Math.abs(clockError) > WRONG_CLOCK_MILLIS && (
            <span className="signal">
              {t(clockError > 0 ? "app.clock.slow" : "app.clock.fast", duration(Math.abs(clockError) / 1000))}
            </span>
          )}
        </span>
        {isDriving && <IncidentButton {...{ route, course, streets, reports }} />}
        <button type="button" aria-label={t("app.voice")} aria-pressed={voice.isOn} onClick={voice.toggle}>
          {voice.isOn ? <Volume2 /> : <VolumeX />}
        </button>
        <Menu waiting={reports.waiting} onEnd={isDriving ? end : undefined} onSignOut={signOut} />
      </header>
      {isDriving ? (
        <Driving
          {...{ api, route, course, streets, reports, say, followsTracker, notice }}
          previous={orders?.previous}
          voiceNeedsTap={voice.needsTap}
          onEnd={end}
        />
      ) : (
        <main className="message">
          {!notice && route && course && standing.kind !== "withdrawn" ? (
            <Overview route={route} course={course} standing={standing} onStart={accept} />
          ) : (
            notice || (
              <>
                <h1>{t(orders ? "app.noRoute" : connected ? "app.loading" : "app.waiting")}</h1>
                <p>{route ? t("app.nextRoute", dayAndClock(route.start, route.zone)) : t("app.comesHere")}</p>
              </>
            )
          )}
        </main>
      )}
    </div>
  );
}

function Overview(props: { route: Assignment; course: Course; standing: Standing; onStart(): void }): ReactNode {
  const { route, course, standing, onStart } = props;
  const isEnded = standing.kind === "ended";
  const isLater = standing.kind === "later";
  const [units] = useUnits();
  const { t } = useTexts();
  return (
    <>
      <p>{isEnded ? t("app.ended") : `${route.program}, ${day(route.start, route.zone)}`}</p>
      {isLater && <h2>{t("app.notDue")}</h2>}
      <h1>{t("app.hours", clock(route.start, route.zone), clock(route.end, route.zone))}</h1>
      <p>{t("app.lengths", units.length(course.metres / 1000), units.length(course.serviceMetres / 1000))}</p>
      {isEnded && standing.hasChanged && <h2 role="alert">{t("app.changedSince")}</h2>}
      <button type="button" className={isEnded || isLater ? undefined : "primary"} onClick={onStart}>
        {t(isEnded ? "app.goBack" : isLater ? "app.startEarly" : "app.start")}
      </button>
      <small>{t("app.privacy")}</small>
    </>
  );
}
