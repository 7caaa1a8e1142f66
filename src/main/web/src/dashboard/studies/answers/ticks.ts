/** Round values for the axes of charts. */

import { duration } from "../../../common/times";

export const TIME_STEPS = [1, 5, 15, 30, 60, 120, 240, 480, 1440, 14_400].map((minutes) => 60 * minutes);

/** From the last multiple of a step at or below `least` to the first above `most`, by the least step that keeps them few. */
export function ticksOver(least: number, most: number, steps: number[], mostTicks: number): number[] {
  const step = steps.find((each) => each * mostTicks >= most - least) ?? most - least;
  const first = Math.floor(least / step);
  return Array.from({ length: Math.floor(most / step) + 2 - first }, (_, index) => (first + index) * step);
}

export function timeLabel(seconds: number): string {
  return duration(seconds).replace(" 00 min", "");
}
