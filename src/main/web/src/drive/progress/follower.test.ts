import fc from "fast-check";
import { expect, test } from "vitest";
import { Follower } from "./follower";
import { courseOf, place } from "./sketch.test-data";

const SPEED = 8;

/** One fix a second along a course, with noise of so many metres. */
function* drive(course, noise = () => 0) {
  for (let along = 0; along < course.metres; along += SPEED) {
    const { at, heading } = course.at(along);
    const [east, north] = place(noise(), noise());
    yield [along, { time: (1000 * along) / SPEED, at: [at[0] + east, at[1] + north], heading: heading + 2 * noise() }];
  }
}

test("it keeps its place on any tangle of a route, under 10 m of noise", () => {
  const moves = fc.array(fc.constantFrom(..."NESW"), { minLength: 10, maxLength: 40 });
  const noises = fc.infiniteStream(fc.noBias(fc.integer({ min: -10, max: 10 })));
  fc.assert(
    fc.property(moves, noises, (letters, noise) => {
      const course = courseOf(letters.join(""));
      const follower = new Follower(course);
      for (const [along, fix] of drive(course, () => noise.next().value)) {
        follower.take(fix);
        expect(Math.abs(follower.along - along)).toBeLessThan(35);
        expect(follower.offRoute).toBe(false);
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});

test("a wrong turn is noticed, and the route is taken up where it was left", () => {
  const follower = new Follower(courseOf("EEEE"));
  const offRoute = [];

  for (const [, fix] of drive(courseOf("EENNSSEE"))) {
    follower.take(fix);
    offRoute.push(follower.offRoute);
  }

  expect(offRoute[Math.round(400 / SPEED)]).toBe(true);
  expect(follower.offRoute).toBe(false);
  expect(follower.along).toBeGreaterThan(385);
});

test("a driver who leaves out a loop is followed past it", () => {
  const follower = new Follower(courseOf("EENNWSSEEEEEEE"));

  for (const [, fix] of drive(courseOf("EEEEEEE"))) follower.take(fix);

  expect(follower.offRoute).toBe(false);
  expect(follower.along).toBeCloseTo(600 + 696, -1);
});
