import { expect, test } from "vitest";
import { Units } from "../common/units";
import { cueOf } from "./cues";
import { courseOf } from "./sketch.test-data";

test("a manoeuvre stays until the vehicle is past it", () => {
  const course = courseOf("eeNN");

  expect(course.guidance(0).next.instruction).toBe("Go e");
  expect(course.guidance(50).next.instruction).toBe("Go N");
  expect(course.guidance(50).metres).toBeCloseTo(150, 1);
  expect(course.guidance(205).next.instruction).toBe("Go N");
  expect(course.guidance(220).next.instruction).toBe("End");
});

test("the stretch on the map ends where the route comes back on itself, but shows a turn at a dead end", () => {
  const steps = (moves) =>
    courseOf(moves)
      .stretchAhead(50)
      .map(({ step }) => step);

  expect(steps("ENWSEEE")).toEqual([0, 1, 2, 3]);
  expect(steps("EWWW")).toEqual([0, 1]);
});

test("blocked is about the next street once the vehicle stands at its mouth", () => {
  const course = courseOf("EN");

  expect([10, 60, 90, 110].map((along) => course.stepAhead(along))).toEqual([0, 0, 1, 1]);
});

test("the voice announces a turn, then calls it and says what changes", () => {
  const course = courseOf("eeeeeeNN");
  const said = (along, units = "km") => cueOf(course.guidance(along), false, true, new Units(units))?.text;

  expect(said(100)).toBeUndefined();
  expect(said(300)).toBe("In 300 metres, go N.");
  expect(said(450, "miles")).toBe("In 500 feet, go N.");
  expect(said(560)).toBe("Go N. Start serving.");
});
