import { expect, test } from "vitest";
import { stepsAhead } from "./liveState";
import { troublesOf } from "./troubles";

const START = Date.parse("2027-01-12T05:00Z");
const GOING = { steps: 10, step: 4, tasksAhead: 5, acknowledgedAt: "x", reportedAt: "2027-01-12T05:59Z" };

function troubles(change, minutes = 60) {
  return troublesOf({ ...GOING, expectedSince: "2027-01-12T05:00Z", ...change }, START + minutes * 60_000).map(
    ({ text }) => text,
  );
}

test("a vehicle is flagged when late, unacknowledged or silent, unless it is done or not yet due", () => {
  expect(troubles({ lateSeconds: 500 })).toEqual([]);
  expect(troubles({ lateSeconds: 900, acknowledgedAt: undefined })).toEqual(["15 min late", "Not acknowledged"]);
  expect(troubles({ reportedAt: undefined })).toEqual(["Silent for 1 h 00 min"]);
  expect(troubles({ reportedAt: undefined }, -60)).toEqual([]);
  expect(troubles({ reportedAt: "2027-01-12T05:20Z", expectedSince: "2027-01-12T05:58Z" })).toEqual([]);
  expect(troubles({ step: 11, tasksAhead: 0 }, 300)).toEqual([]);
});

test("the steps ahead are right in a version that lacks the route's beginning", () => {
  const routes = new Map([["a", { steps: [3, 4, 5, 6, 7, 8, 9, 10] }]]);

  expect(stepsAhead({ vehicle: "a", steps: 10, step: 8 }, routes)).toEqual([8, 9, 10]);
  expect(stepsAhead({ vehicle: "a", steps: 10, step: 11 }, routes)).toEqual([]);
});
