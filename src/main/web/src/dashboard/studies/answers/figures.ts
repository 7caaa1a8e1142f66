/** Looks things up in a study's figures. */

import type { Finish, Study, StudyFigures, Variant } from "../../../api/schema";
import { duration } from "../../../common/times";

export type DoneStudy = Study & { figures: StudyFigures };

/** The key of the plan that changes of depots are held against. */
export const REDESIGNED = "redesigned";

export function everyPlan({ plans, curve, depots, siting }: StudyFigures): Variant[] {
  return [...plans, ...(curve?.plan ? [curve.plan] : []), ...depots, ...(siting?.plans ?? [])];
}

/** From the highest down. */
export function prioritiesOf(items: { priorities: Finish[] }[]): number[] {
  const all = items.flatMap((item) => item.priorities.map(({ priority }) => priority));
  return [...new Set(all)].sort((one, other) => one - other);
}

/** Nothing if none of that priority's work is served. */
export function finishOf(item: { priorities: Finish[] }, priority: number): number | undefined {
  return item.priorities.find((finish) => finish.priority === priority)?.seconds;
}

export function finishText(seconds: number | undefined): string {
  return seconds === undefined ? "Never" : duration(seconds);
}
