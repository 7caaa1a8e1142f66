import { expect, test } from "vitest";
import type { CalendarDays, DayFigures } from "../../api/schema";
import { estimate } from "./week";

const week = {
  choices: [
    [["1-mon"], ["1-tue"]],
    [
      ["1-mon", "1-thu"],
      ["1-tue", "1-fri"],
    ],
    [["1-mon"]],
  ],
  segments: [
    { segment: "once", days: ["1-mon"], seconds: 100, households: 1, choice: 0 },
    { segment: "twice", days: ["1-mon", "1-thu"], seconds: 10, households: 1, choice: 1 },
    { segment: "set", days: ["1-mon"], seconds: 1, households: 1, choice: 2 },
  ],
} as CalendarDays;
const days = ["1-mon", "1-tue", "1-thu", "1-fri"].map((name) => ({ name, seconds: 1000, households: 9 }) as DayFigures);

test("a move takes a street's whole pattern along, and leaves one whose day is set", () => {
  const after = estimate(days, week, { once: "1-tue", twice: "1-tue", set: "1-tue" });
  expect(after.map((day) => day.seconds)).toEqual([890, 1110, 990, 1010]);
});
