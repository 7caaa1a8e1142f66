import type { Condition } from "../../api/events";
import { dayAndClock } from "../../common/times";

/** Whether a closure, a slowdown or an absence has yet to begin. */
export function isPlanned({ event }: Condition, now: number): boolean {
  const from = event.data?.from;
  return typeof from === "string" && Date.parse(from) > now;
}

/** Such as " from Mon, Feb 1, 9:00 until Fri, Feb 5, 15:00". Empty if it holds until further notice. */
export function hoursOf(condition: Condition, now: number, zone: string): string {
  const { from, until, during } = condition.event.data ?? {};
  return [
    isPlanned(condition, now) ? ` from ${dayAndClock(String(from), zone)}` : "",
    typeof until === "string" ? ` until ${dayAndClock(until, zone)}` : "",
    during === undefined ? "" : `, only ${[during].flat().join(" and ")}`,
  ].join("");
}
