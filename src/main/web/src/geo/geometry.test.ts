import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeLine, nearestOn, pieces, thinned } from "./geometry";

test("it reads a line whose points move in all directions", () => {
  // 1 is "A", -1 is "@", 0 is "?", and 16 is the two chunks "_@". Latitude comes first.
  expect(decodeLine("A@?_@@?")).toEqual([
    [-0.000001, 0.000001],
    [0.000015, 0.000001],
    [0.000015, 0],
  ]);
});

test("a thinned line keeps its ends, and passes near every point", () => {
  const degrees = fc.integer({ min: 0, max: 50 }).map((units) => units / 1e5);
  fc.assert(
    fc.property(fc.array(fc.tuple(degrees, degrees), { minLength: 2, maxLength: 30 }), (line) => {
      const thin = thinned(line, 6);
      expect([thin[0], thin.at(-1)]).toEqual([line[0], line.at(-1)]);
      for (const point of line)
        expect(
          Math.min(...[...pieces(thin)].map(([from, to]) => nearestOn(from, to, point).metres)),
        ).toBeLessThanOrEqual(6);
    }),
    { seed: 1 },
  );
});
