import { expect, test } from "vitest";
import { decodeLine } from "./geometry";

test("it reads a line whose points move in all directions", () => {
  // 1 is "A", -1 is "@", 0 is "?", and 16 is the two chunks "_@". Latitude comes first.
  expect(decodeLine("A@?_@@?")).toEqual([
    [-0.000001, 0.000001],
    [0.000015, 0.000001],
    [0.000015, 0],
  ]);
});
