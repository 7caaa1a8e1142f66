/** What the phone knows of one route, put onto the repair that takes its place. */
import type { StepView } from "../../api/schema";
import type { Course } from "./course";

const arcOf = (step: StepView | undefined): string => `${step?.segment} ${step?.forward}`;
const taskOf = (step: StepView): string => `${step.segment} ${step.pass}`;

/**
 * Where a vehicle that is so far along the old course is on the new one. A repair begins where the service last saw the
 * vehicle, which with no signal may be far behind it. The place is never beyond work that it has yet to do.
 */
export function placeOn(next: Course, old: Course, along: number): number {
  const present = old.stepAt(along);
  const done = new Set(old.steps.filter((step, index) => index < present && step.action === "serve").map(taskOf));
  const open = next.steps.findIndex((step) => step.action === "serve" && !done.has(taskOf(step)));
  const limit = open < 0 ? next.steps.length - 1 : open;

  // Of two visits of the street that it is on, the steps before tell which it is.
  let best = { step: -1, shared: 0 };
  for (let step = 0; step <= limit; step++) {
    let shared = 0;
    const most = Math.min(step, present) + 1;
    while (shared < most && arcOf(next.steps[step - shared]) === arcOf(old.steps[present - shared])) shared++;
    // A match back to the very beginning beats any other.
    if (shared === step + 1) shared += next.steps.length;
    if (shared > best.shared) best = { step, shared };
  }
  if (best.step >= 0) return next.startOf(best.step) + along - old.startOf(present);
  return next.startOf(
    next.steps.findLastIndex((step, index) => index <= limit && index !== open && step.action === "serve") + 1,
  );
}

/** The steps of the new course that serve what these steps of the old one did. */
export function sameTasks(next: Course, old: Course, steps: number[]): number[] {
  const tasks = new Set(old.steps.filter((_, index) => steps.includes(index)).map(taskOf));
  return next.steps.flatMap((step, index) => (step.action === "serve" && tasks.has(taskOf(step)) ? [index] : []));
}

/** The steps of the new course that are on the segments of these steps of the old one. */
export function sameSegments(next: Course, old: Course, steps: number[]): number[] {
  const segments = new Set(steps.map((index) => old.steps[index]?.segment));
  return next.steps.flatMap((step, index) => (step.segment && segments.has(step.segment) ? [index] : []));
}
