import { expect, test } from "vitest";
import { Units } from "../../common/units";
import { cueOf } from "../guidance/cues";
import { dutyOf } from "../guidance/duty";
import { textFrom } from "../texts";
import { Course } from "./course";
import { courseOf, place } from "./sketch.test-data";

test("a manoeuvre stays until the vehicle is past it", () => {
  const course = courseOf("eeNN");

  expect(course.guidance(0).next.instruction).toBe("Go e");
  expect(course.guidance(50).next.instruction).toBe("Go N");
  expect(course.guidance(50).metres).toBeCloseTo(150, 1);
  expect(course.guidance(205).next.instruction).toBe("Go N");
  expect(course.guidance(220).next.instruction).toBe("End");
});

test("a carrier who parks is told all that happens there, and what to do on foot", () => {
  const steps = [
    { action: "deadhead", mode: "drive", coordinates: [place(0, 0), place(100, 0)] },
    { action: "park", mode: "drive", coordinates: [place(100, 0)] },
    { action: "reload", mode: "walk", coordinates: [place(100, 0)] },
    { action: "serve", mode: "walk", side: "right", coordinates: [place(100, 0), place(100, 100)] },
    { action: "deadhead", mode: "walk", coordinates: [place(100, 100), place(100, 0)] },
  ];
  const lines = ["depart Head east", "stop Park", "stop Fill the satchel", "depart Walk north", "u-turn Turn back"];
  const directions = lines.map((line, step) => {
    const [manoeuvre, ...words] = line.split(" ");
    return { step, manoeuvre, instruction: words.join(" ") };
  });
  const course = new Course(steps, directions);
  const units = { units: new Units("km"), t: textFrom() };

  expect(cueOf(course.guidance(90), false, false, units).text).toBe("Park. Fill the satchel. Walk north.");
  expect(cueOf(course.guidance(190), true, false, units, true).text).toBe("Turn back. Walk only.");
  expect([0, 3, 4].map((step) => dutyOf(steps, step, step === 3, textFrom()))).toEqual([
    "Drive only",
    "Walk, serve right side",
    "Walk only",
  ]);
});

test("a trough's duty is its own ration", () => {
  const pen = { action: "serve", mode: "drive", side: "left", product: "grower" };

  expect(
    dutyOf(
      [
        { ...pen, load: 800 },
        { ...pen, load: 2050 },
      ],
      1,
      true,
      textFrom(),
    ),
  ).toBe("1,250 kg grower, left");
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
  const said = (along, units = "km") =>
    cueOf(course.guidance(along), false, true, { units: new Units(units), t: textFrom() })?.text;

  expect(said(100)).toBeUndefined();
  expect(said(300)).toBe("In 300 metres: Go N.");
  expect(said(450, "miles")).toBe("In 500 feet: Go N.");
  expect(said(560)).toBe("Go N. Start serving.");
});

test("a route lies behind a vehicle that drives against it, but not at a turn that it is just making", () => {
  const course = courseOf("EEWW");

  expect([270, 90, 0].map((heading) => course.liesBehind(0, heading))).toEqual([true, false, false]);
  expect([190, 210].map((along) => course.liesBehind(along, along < 200 ? 270 : 90))).toEqual([false, false]);
});
