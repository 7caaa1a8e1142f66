import fc from "fast-check";
import { expect, test } from "vitest";
import { Streets } from "../../geo/streets";
import { place } from "./sketch.test-data";
import { RoadGraph } from "./wayBack";

/** The 12 blocks between 3 by 3 junctions, each as its two junctions. */
const BLOCKS = [0, 1, 2, 3, 4, 5, 6, 7, 8].flatMap((from) => [
  ...(from % 3 < 2 ? [[from, from + 1]] : []),
  ...(from < 6 ? [[from, from + 3]] : []),
]);
const ARCS = BLOCKS.flatMap((ends) => [ends, ends.toReversed()]);
const at = (junction) => place(100 * (junction % 3), 100 * Math.floor(junction / 3));

// Browsers have this, and Node 20 has not.
Map.groupBy ??= (items, keyOf) =>
  items.reduce((groups, item) => groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]), new Map());

function graphOf(oneWays, rules) {
  const segments = BLOCKS.map((ends, index) => ({
    id: `${index}`,
    street: ends.join("-"),
    oneWay: oneWays[index] ?? 0,
    line: ends.map(at),
  }));
  return new RoadGraph(new Streets({ segments }), rules);
}

test("the way back is legal, and is found whenever there is one", () => {
  const arc = fc.nat(ARCS.length - 1);
  const oneWays = fc.array(fc.constantFrom(0, 0, 1, -1), { minLength: 12, maxLength: 12 });
  const turns = fc.array(fc.tuple(arc, fc.nat(3), fc.option(fc.nat(3))), { maxLength: 12 });
  fc.assert(
    fc.property(oneWays, fc.array(arc, { maxLength: 3 }), turns, arc, (oneWay, barred, picks, target) => {
      const after = (from) => [...ARCS.keys()].filter((to) => ARCS[to][0] === ARCS[from][1]);
      const nth = (from, pick) => after(from)[pick % after(from).length];
      const banned = picks.map(([first, second, third]) => [
        first,
        nth(first, second),
        ...(third === null ? [] : [nth(nth(first, second), third)]),
      ]);
      const isOpen = (each) => oneWay[each >> 1] !== (each % 2 === 0 ? -1 : 1);
      const isLegal = (way) =>
        way.every(
          (each, index) =>
            isOpen(each) && (index === 0 || (after(way[index - 1]).includes(each) && !barred.includes(each))),
        ) && banned.every((ban) => !` ${way.join(" ")} `.includes(` ${ban.join(" ")} `));
      const tried = new Set();
      const reaches = (way) => {
        if (!isLegal(way) || tried.has(String(way.slice(-2)))) return false;
        tried.add(String(way.slice(-2)));
        return (way.length > 1 && way.at(-1) === target) || after(way.at(-1)).some((next) => reaches([...way, next]));
      };

      const found = graphOf(oneWay, { barred, banned }).wayTo(target, place(50, -5), 90);

      expect(found !== undefined).toBe(reaches([0]) || reaches([1]));
      expect(!found || (isLegal(found.arcs) && found.arcs.at(-1) === target && found.arcs[0] < 2)).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("it leads round the block and not back, unless there is no other way", () => {
  const north = 2 * BLOCKS.findIndex(([from, to]) => from === 3 && to === 6);
  const way = (barred) => graphOf([], { barred, banned: [] }).wayTo(north, place(50, 0), 90);

  expect(way([])).toMatchObject({
    turnsAround: false,
    manoeuvre: "left",
    street: "1-4",
    metres: expect.closeTo(50, 0),
  });
  expect(way([1, 4, 6])).toMatchObject({ turnsAround: true });
});
