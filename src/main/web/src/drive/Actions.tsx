import { Check, OctagonMinus, SkipForward, Undo2 } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { Assignment } from "../api/types";
import { streetName } from "../geo/streets";
import type { Course, Guidance } from "./course";
import type { Progress } from "./useProgress";
import type { Reports } from "./useReports";

/** A glove hits the wrong button easily, so a report waits this long. It is sent a little after Undo has gone. */
const UNDO_MILLIS = 4000;
const SEND_MILLIS = UNDO_MILLIS + 500;

/** Far enough past a manoeuvre, or a stop, for the next one to show. */
const STEP_PAST_METRES = 31;

interface Props {
  route: Assignment;
  course: Course;
  reports: Reports;
  progress: Progress;
  guidance: Guidance;
  skipped: number[];
  onSkipped(steps: number[]): void;
}

/** Blocked and Skip, each naming its street. With no GPS, Done moves on by hand. */
export function Actions({ route, course, reports, progress, guidance, skipped, onSkipped }: Props): ReactNode {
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
        <button type="button" onClick={undo}>
          <Undo2 /> Undo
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
    const undo = reports.report("blocked", { assignment, where: { segments: [ahead?.segment] } }, SEND_MILLIS);
    setLast({ text: `${streetName(ahead?.street ?? "")} is blocked`, undo });
  };
  const skip = (): void => {
    const takeBack = reports.report("skipped", { assignment, steps: numbers(toSkip) }, SEND_MILLIS);
    onSkipped([...skipped, ...toSkip]);
    const undo = (): void => {
      takeBack();
      onSkipped(skipped);
    };
    setLast({ text: `${skipStreet} is skipped`, undo });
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
        disabled={!ahead?.segment || ahead.mode === "walk" || !!progress.astray}
        onClick={block}
      >
        <span>
          <OctagonMinus /> Blocked
        </span>
        <small>{streetName(ahead?.street ?? "")}</small>
      </button>
      <button type="button" disabled={toSkip.length === 0} onClick={skip}>
        <span>
          <SkipForward /> Skip
        </span>
        <small>{toSkip.length > 0 ? skipStreet : "Nothing to skip"}</small>
      </button>
      {progress.trouble?.startsWith("No GPS") && (
        <button type="button" className="primary by-hand" onClick={done}>
          <span>
            <Check /> Done, show the next
          </span>
        </button>
      )}
    </div>
  );
}
