/** Which route is the driver's, from what he has said yes to and what dispatch has sent since. */
import type { Assignment, Notice } from "../../api/schema";

/** A shift goes on for so long after its route's planned end. After that, a phone that was left running reports no more. */
const SAME_SHIFT_MILLIS = 4 * 3_600_000;

/** A route is due so long before its start. */
const DUE_MILLIS = 30 * 60_000;

/** What the phone remembers of a route. */
export type Held = Pick<Assignment, "sequence" | "end"> & { original?: string };

export interface Memory {
  /** The route that the driver has last said yes to. */
  accepted?: Held;
  /** The last route that was due, whether or not he started it. */
  offered?: Held;
  /** The number of the route that he has ended. */
  ended?: number;
  /** The number of the last withdrawal that he has seen. */
  seenWithdrawal?: number;
}

export type Standing =
  | { kind: "withdrawn"; sequence: number; isNews: boolean }
  | { kind: "driving" | "ended"; hasChanged: boolean }
  | { kind: "due" | "later" | "none" };

/** The number of a route, and then those of the notices that have taken its place, one after another. */
function lineage(sequence: number, notices: Notice[]): number[] {
  const numbers = [sequence];
  for (const notice of notices.toSorted((one, other) => one.sequence - other.sequence)) {
    if (notice.replaces.some((replaced) => numbers.includes(replaced))) numbers.push(notice.sequence);
  }
  return numbers;
}

/** The route is the one that the service says to drive now, or next. */
export function standingOf(memory: Memory, route: Assignment | undefined, notices: Notice[], now: number): Standing {
  const isDue = route !== undefined && Date.parse(route.start) - DUE_MILLIS <= now;
  const isOver = (held: Held): boolean => now > Date.parse(held.end) + SAME_SHIFT_MILLIS;
  const { accepted, offered, ended, seenWithdrawal } = memory;
  const hasEnded = (sequence: number): boolean => ended !== undefined && lineage(ended, notices).includes(sequence);

  for (const held of [accepted, offered]) {
    if (!held || isOver(held)) continue;
    const numbers = lineage(held.sequence, notices);
    const last = notices.find((notice) => notice.sequence === numbers.at(-1));
    if (last?.kind !== "withdrawn" || numbers.includes(route?.sequence ?? 0) || hasEnded(last.sequence)) continue;
    const isNews = last.sequence > (seenWithdrawal ?? 0);
    // Another route for the same day may follow a withdrawal. Tomorrow's is not offered until this shift is over.
    if (isNews || !(isDue || (route && route.original === held.original))) {
      return { kind: "withdrawn", sequence: last.sequence, isNews };
    }
  }
  if (!route) return { kind: "none" };

  const continues =
    accepted !== undefined &&
    lineage(accepted.sequence, notices).includes(route.sequence) &&
    (isDue || accepted.sequence === route.sequence || accepted.original === route.original);
  const hasChanged = continues && accepted.sequence !== route.sequence;
  if (isOver(route) || (continues && hasEnded(route.sequence))) return { kind: "ended", hasChanged };
  return continues ? { kind: "driving", hasChanged } : { kind: isDue ? "due" : "later" };
}
