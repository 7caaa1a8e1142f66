import type { Calendar, Plan, Study } from "../../api/schema";

/** What a planner works on in the background. */
export type Run = Plan | Study | Calendar;

const PROGRESS_MILLIS = 600;

export function isPending(run: Run | undefined): boolean {
  return run?.status === "queued" || run?.status === "solving";
}

/** A query's refetchInterval, which follows a run until it ends. */
export function whilePending(query: { state: { data?: Run } }): number | false {
  return isPending(query.state.data) && PROGRESS_MILLIS;
}
