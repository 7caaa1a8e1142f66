import { Menu, Volume2, VolumeX, WifiOff } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useRef } from "react";
import type { Api } from "../api/client";
import type { Assignment } from "../api/schema";
import { clock, day, dayAndClock, duration } from "../common/times";
import { useUnits } from "../common/units";
import { count } from "../common/words";
import type { Standing } from "./dispatch/standing";
import { useDispatch, useStreets } from "./dispatch/useDispatch";
import { useReports } from "./dispatch/useReports";
import { useStanding } from "./dispatch/useStanding";
import { Driving } from "./guidance/Driving";
import { useVoice } from "./guidance/voice";
import { Course } from "./progress/course";

/** The driver is told of a clock that is this far off. */
const WRONG_CLOCK_MILLIS = 2 * 60_000;

interface Props {
  api: Api;
  vehicle: string;
  followsTracker: boolean;
  signOut(): void;
}

/** Decides what the driver sees: no route, a route to start, or the drive, with a notice when that has changed. */
export function Shift({ api, vehicle, followsTracker, signOut }: Props): ReactNode {
  const { orders, connected } = useDispatch(api, vehicle);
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
    (standing.kind === "driving" && standing.hasChanged && "Your route has changed") ||
    (standing.kind === "withdrawn" && standing.isNews && "Your route is withdrawn");

  const { say } = voice;
  useEffect(() => {
    if (news && orders?.lastSequence) say(`${news}.`, true);
  }, [news, orders?.lastSequence, say]);

  const isDriving = route && course && standing.kind === "driving";
  const notice = news && (
    <div className="notice" role="alert">
      <h2>{news}</h2>
      <button type="button" onClick={accept}>
        Got it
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
              <WifiOff /> No signal{reports.waiting > 0 && <small>{reports.waiting} to send</small>}
            </span>
          )}
          {connected && reports.refused > 0 && (
            <span className="signal">{count(reports.refused, "report")} refused</span>
          )}
          {Math.abs(clockError) > WRONG_CLOCK_MILLIS && (
            <span className="signal">
              Clock {duration(Math.abs(clockError) / 1000)} {clockError > 0 ? "slow" : "fast"}
            </span>
          )}
        </span>
        <button type="button" aria-label="Voice" aria-pressed={voice.isOn} onClick={voice.toggle}>
          {voice.isOn ? <Volume2 /> : <VolumeX />}
        </button>
        <Options waiting={reports.waiting} onEnd={isDriving ? end : undefined} onSignOut={signOut} />
      </header>
      {isDriving ? (
        <Driving
          {...{ api, route, course, streets, reports, say, followsTracker, notice }}
          previous={orders?.previous}
          onEnd={end}
        />
      ) : (
        <main className="message">
          {route && course && standing.kind !== "withdrawn" ? (
            <Overview route={route} course={course} standing={standing} onStart={accept} />
          ) : (
            notice || (
              <>
                <h1>{orders ? "No route for now" : connected ? "Loading…" : "Waiting for a signal"}</h1>
                <p>
                  {route
                    ? `Your next one starts on ${dayAndClock(route.start, route.zone)}.`
                    : "Your route shows here as soon as dispatch sends it."}
                </p>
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
  return (
    <>
      <p>{isEnded ? "This route has ended" : `${route.program}, ${day(route.start, route.zone)}`}</p>
      {isLater && <h2>Your next route is not due yet</h2>}
      <h1>
        {" "}
        {clock(route.start, route.zone)} to {clock(route.end, route.zone)}
      </h1>
      <p>
        {units.length(course.metres / 1000)}, of which you serve {units.length(course.serviceMetres / 1000)}
      </p>
      {isEnded && standing.hasChanged && (
        <h2 role="alert">Dispatch has changed it since. Tell them that you have finished.</h2>
      )}
      <button type="button" className={isEnded || isLater ? undefined : "primary"} onClick={onStart}>
        {isEnded ? "Go back to it" : isLater ? "Start the route early" : "Start the route"}
      </button>
      <small>Dispatch sees this phone's position only while you are on the route.</small>
    </>
  );
}

function Options({ waiting, onEnd, onSignOut }: { waiting: number; onEnd?(): void; onSignOut(): void }): ReactNode {
  const [units, chooseUnits] = useUnits();
  const dialog = useRef<HTMLDialogElement>(null);
  // The button is gone before its form could close the dialog.
  const end = (): void => {
    dialog.current?.close();
    onEnd?.();
  };
  const other = units.name === "km" ? "miles" : "km";
  return (
    <>
      <button type="button" aria-label="Menu" onClick={() => dialog.current?.showModal()}>
        <Menu />
      </button>
      <dialog ref={dialog} aria-label="Menu">
        <form method="dialog">
          <button type="submit" className="primary">
            Back
          </button>
          <button type="submit" onClick={() => chooseUnits(other)}>
            Use {other === "km" ? "kilometres" : "miles"}
          </button>
          {onEnd && (
            <button type="button" onClick={end}>
              End the route
            </button>
          )}
          <button type="submit" onClick={onSignOut}>
            Sign out
          </button>
          {waiting > 0 && <small>Not sent yet: {count(waiting, "report")}. They are kept for the next sign-in.</small>}
        </form>
      </dialog>
    </>
  );
}
