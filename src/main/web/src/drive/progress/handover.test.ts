import fc from "fast-check";
import { expect, test } from "vitest";
import { Course } from "./course";
import { placeOn, sameTasks } from "./handover";
import { courseOf } from "./sketch.test-data";

/** A route serves each block in each direction at most once. */
function servingOnce(letters) {
  const seen = new Set();
  const steps = courseOf(letters.join("")).steps.map((step) => {
    const again = seen.has(`${step.segment} ${step.pass}`);
    seen.add(`${step.segment} ${step.pass}`);
    return again ? { ...step, action: "deadhead", pass: 0 } : step;
  });
  return new Course(steps, []);
}

test("on a repair that is the rest of the route, the vehicle is on the same spot with the same work ahead", () => {
  const moves = fc.array(fc.constantFrom(..."NESW"), { minLength: 10, maxLength: 40 });
  fc.assert(
    fc.property(moves, fc.nat(), fc.nat(), (letters, one, other) => {
      const [seen, present] = [one % letters.length, other % letters.length].sort((a, b) => a - b);
      const old = servingOnce(letters);
      const next = new Course(old.steps.slice(seen), []);
      const along = old.startOf(present) + 40;

      const place = placeOn(next, old, along);

      const workAhead = (course, from) => course.steps.slice(course.stepAt(from)).filter((step) => step.pass > 0);
      expect(next.at(place).at[0]).toBeCloseTo(old.at(along).at[0], 6);
      expect(next.at(place).at[1]).toBeCloseTo(old.at(along).at[1], 6);
      expect(workAhead(next, place)).toEqual(workAhead(old, along));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a vehicle that has gone past the repair's turn is sent back to the first work that it has not done", () => {
  expect(placeOn(courseOf("EENEESEE"), courseOf("EEEEEE"), 550)).toBeCloseTo(200, 0);
});

test("a skip goes over to the same task, and not to the other direction", () => {
  expect(sameTasks(courseOf("EEWW"), courseOf("EEE"), [1, 2])).toEqual([1]);
});
