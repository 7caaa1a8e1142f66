import { Menu, Volume2, VolumeX, WifiOff } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useRef } from "react";
import type { Api } from "../api/client";
import type { Assignment } from "../api/types";
import { useStored } from "../common/stored";
import { useUnits } from "../common/units";
import { useNow } from "../common/useNow";
import { clock, count, day } from "../common/words";
import { Course } from "./course";
import { Driving } from "./Driving";
import { useDispatch, useStreets } from "./useDispatch";
import { useReports } from "./useReports";
import { useVoice } from "./voice";

/** A shift goes on for so long after its route's planned end. After that, a phone that was left running reports no more. */
const SAME_SHIFT_MILLIS = 4 * 3_600_000;

/** The route that the driver has last said yes to. */
type Accepted = Pick<Assignment, "sequence" | "program" | "end">;

interface Props {
  api: Api;
  vehicle: string;
  followsTracker: boolean;
  signOut(): void;
}

/** Decides what the driver sees: no route, a route to start, or the drive, with a notice when that has changed. */
export function Shift({ api, vehicle, followsTracker, signOut }: Props): ReactNode {
  const { orders, connected } = useDispatch(api, vehicle);
  const reports = useReports(api, vehicle, connected);
  const [accepted, setAccepted] = useStored<Accepted>(`drive.accepted.${vehicle}`);
  const [ended, setEnded] = useStored<string>(`drive.ended.${vehicle}`);
  const voice = useVoice();
  const route = orders?.assignment;
  const course = useMemo(() => route && new Course(route.steps, route.directions), [route]);
  const streets = useStreets(api, route);

  const routeKey = route && `${route.sequence} ${route.start}`;
  const now = useNow(60_000);
  const isEnded = ended === routeKey || (route !== undefined && now > Date.parse(route.end) + SAME_SHIFT_MILLIS);
  const continues =
    accepted !== undefined &&
    accepted.program === route?.program &&
    Date.parse(route.start) < Date.parse(accepted.end) + SAME_SHIFT_MILLIS;
  const news = continues
    ? accepted.sequence !== route.sequence && "Your route has changed"
    : accepted !== undefined && orders !== undefined && !route && "Your route is withdrawn";

  const { say } = voice;
  useEffect(() => {
    if (news && orders?.lastSequence) say(`${news}.`, true);
  }, [news, orders?.lastSequence, say]);

  // With a tracker in the truck there is nothing to start.
  useEffect(() => {
    if (followsTracker && route && !continues) {
      setAccepted({ sequence: route.sequence, program: route.program, end: route.end });
    }
  }, [followsTracker, route, continues, setAccepted]);

  const accept = (): void => {
    setAccepted(route && { sequence: route.sequence, program: route.program, end: route.end });
    setEnded(undefined);
    reports.acknowledge(route?.sequence ?? orders?.lastSequence ?? 0);
  };
  const end = (): void => setEnded(routeKey);
  const isDriving = route && course && continues && !isEnded;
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
        </span>
        <button type="button" aria-label="Voice" aria-pressed={voice.isOn} onClick={voice.toggle}>
          {voice.isOn ? <Volume2 /> : <VolumeX />}
        </button>
        <Options waiting={reports.waiting} onEnd={isDriving ? end : undefined} onSignOut={signOut} />
      </header>
      {isDriving ? (
        <Driving {...{ api, route, course, streets, reports, say, followsTracker, notice }} onEnd={end} />
      ) : (
        <main className="message">
          {route && course ? (
            <Overview route={route} course={course} isEnded={isEnded} onStart={accept} />
          ) : (
            notice || (
              <>
                <h1>{orders ? "No route for now" : connected ? "Loading…" : "Waiting for a signal"}</h1>
                <p>Your route shows here as soon as dispatch sends it.</p>
              </>
            )
          )}
        </main>
      )}
    </div>
  );
}

function Overview(props: { route: Assignment; course: Course; isEnded: boolean; onStart(): void }): ReactNode {
  const { route, course, isEnded, onStart } = props;
  const [units] = useUnits();
  return (
    <>
      <p>{isEnded ? "This route has ended" : `${route.program}, ${day(route.start, route.zone)}`}</p>
      <h1>
        {clock(route.start, route.zone)} to {clock(route.end, route.zone)}
      </h1>
      <p>
        {units.length(course.metres / 1000)}, of which you serve {units.length(course.serviceMetres / 1000)}
      </p>
      <button type="button" className={isEnded ? undefined : "primary"} onClick={onStart}>
        {isEnded ? "Go back to it" : "Start the route"}
      </button>
      <small>Dispatch sees this phone's position only while you are on the route.</small>
    </>
  );
}

function Options({ waiting, onEnd, onSignOut }: { waiting: number; onEnd?(): void; onSignOut(): void }): ReactNode {
  const [units, chooseUnits] = useUnits();
  const dialog = useRef<HTMLDialogElement>(null);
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
            <button type="submit" onClick={onEnd}>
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
