import { Check, OctagonMinus, SkipForward, Undo2 } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { Assignment } from "../../api/schema";
import type { Reports } from "../dispatch/useReports";
import type { Course, Guidance } from "../progress/course";
import { sameSegments } from "../progress/handover";
import type { Progress } from "../progress/useProgress";
import type { RouteNotes } from "../progress/useRouteNotes";
import { useTexts } from "../texts";

/** A glove hits the wrong button easily, so a report waits this long. It is sent a little after Undo has gone. */
const UNDO_MILLIS = 4000;
const SEND_MILLIS = UNDO_MILLIS + 500;

/** The buttons change under the finger, so a second tap this soon is taken for a bounce. */
const BOUNCE_MILLIS = 800;

/** Far enough past a manoeuvre, or a stop, for the next one to show. */
const STEP_PAST_METRES = 31;

interface Props {
  route: Assignment;
  course: Course;
  reports: Reports;
  progress: Progress;
  guidance: Guidance;
  notes: RouteNotes;
}

/** Blocked and Skip, each naming its street. With no GPS, Done moves on by hand. */
export function Actions({ route, course, reports, progress, guidance, notes }: Props): ReactNode {
  const { t } = useTexts();
  const streetName = (street: string): string => street || t("app.unnamed");
  const { skipped, blocked, setSkipped, setBlocked } = notes;
  const [isSettling, setSettling] = useState(false);
  useEffect(() => {
    const timer = isSettling ? setTimeout(() => setSettling(false), BOUNCE_MILLIS) : undefined;
    return () => clearTimeout(timer);
  }, [isSettling]);
  const tap = (act: () => void) => (): void => {
    setSettling(true);
    act();
  };
  const [last, setLast] = useState<{ text: string; undo(): void }>();
  useEffect(() => {
    const timer = last && setTimeout(() => setLast(undefined), UNDO_MILLIS);
    return () => clearTimeout(timer);
  }, [last]);

  if (last) {
    const undo = (): void => {
      last.undo();
      setLast(undefined);
    };
    return (
      <div className="actions">
        <p role="status">{last.text}</p>
        <button type="button" disabled={isSettling} onClick={tap(undo)}>
          <Undo2 /> {t("app.undo")}
        </button>
      </div>
    );
  }

  const assignment = route.sequence;
  const first = course.stepAhead(progress.along) ?? guidance.step;
  const ahead = course.steps[first];
  const open = (from: number): number[] => course.serviceFrom(from).filter((step) => !skipped.includes(step));
  const toSkip = open(first).length > 0 ? open(first) : open(guidance.next.step);
  const skipStreet = streetName(course.steps[toSkip[0] ?? -1]?.street ?? "");
  const numbers = (steps: number[]): number[] => steps.map((step) => step + 1);

  const block = (): void => {
    const takeBack = reports.report("blocked", { assignment, where: { segments: [ahead?.segment] } }, SEND_MILLIS);
    setBlocked([...blocked, ...sameSegments(course, course, [first])].sort((one, other) => one - other));
    const undo = (): void => {
      takeBack();
      setBlocked(blocked);
    };
    setLast({ text: t("app.blocked.done", streetName(ahead?.street ?? "")), undo });
  };
  const skip = (): void => {
    const takeBack = reports.report("skipped", { assignment, steps: numbers(toSkip) }, SEND_MILLIS);
    setSkipped([...skipped, ...toSkip]);
    const undo = (): void => {
      takeBack();
      setSkipped(skipped);
    };
    setLast({ text: t("app.skip.done", skipStreet), undo });
  };
  const done = (): void => {
    const until = course.startOf(guidance.next.step) + STEP_PAST_METRES;
    const served = [...course.steps.keys()].filter(
      (step) =>
        course.steps[step]?.action === "serve" &&
        !skipped.includes(step) &&
        step >= guidance.step &&
        course.startOf(step + 1) <= until,
    );
    if (served.length > 0) reports.report("served", { assignment, steps: numbers(served) });
    progress.moveTo(Math.min(course.metres, until));
  };
  return (
    <div className="actions">
      <button
        type="button"
        className="blocked"
        disabled={
          isSettling || blocked.includes(first) || !ahead?.segment || ahead.mode === "walk" || !!progress.astray
        }
        onClick={tap(block)}
      >
        <span>
          <OctagonMinus /> {t("app.blocked")}
        </span>
        <small>{streetName(ahead?.street ?? "")}</small>
      </button>
      <button type="button" disabled={isSettling || toSkip.length === 0} onClick={tap(skip)}>
        <span>
          <SkipForward /> {t("app.skip")}
        </span>
        <small>{toSkip.length > 0 ? skipStreet : t("app.skip.nothing")}</small>
      </button>
      {progress.trouble && progress.trouble !== "app.gps.looking" && (
        <button type="button" className="primary by-hand" disabled={isSettling} onClick={tap(done)}>
          <span>
            <Check /> {t("app.done")}
          </span>
        </button>
      )}
    </div>
  );
}
