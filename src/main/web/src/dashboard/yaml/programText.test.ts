import { expect, test } from "vitest";
import { ProgramText } from "./programText";

const WRITTEN = `# The night shift
preset: salting
start: 05:00
sites:
  yard: {at: [11.27773, 49.51339]}
vehicles:
  - {id: 007, shift: 8h}
rules:
  - {where: {street: No}, priority: 1} # the clinic
`;

test("the form changes one value, and leaves every other as it was written", () => {
  const changed = new ProgramText(WRITTEN).with(["vehicles", 0, "shift"], "7h30m");

  expect(changed.text).toBe(WRITTEN.replace("8h", "7h30m"));
});

test("a second site makes each vehicle name its depot", () => {
  const changed = new ProgramText(WRITTEN).withSite("tip").with(["sites", "tip", "at"], ["11.3", "49.5"]);

  expect(changed.get(["vehicles", 0, "depot"])).toBe("yard");
  expect(changed.sites.at(-1)).toEqual({ name: "tip", at: [11.3, 49.5] });
});

test.each(["preset: [", "", "sites: {a: {}}\nvehicles: {id: one}", "sites: {a: &a {}, b: *a}\nvehicles: []"])(
  "the form does not take %j",
  (text) => expect(new ProgramText(text).fitsForm).toBe(false),
);

test("a file joins a list, also where one value stood alone, and the last one takes its key with it", () => {
  const added = new ProgramText(`${WRITTEN}points: bins.csv\n`).withAdded("points", { file: "parks.xlsx" });

  expect(added.filesUnder("points").map(({ file }) => file)).toEqual(["bins.csv", "parks.xlsx"]);
  expect(added.without("points", 0).without("points", 0).text).toBe(WRITTEN);
  expect(added.itemsUnder("rules")).toEqual(["{where: {street: No}, priority: 1}"]);
});

test("a point of the trade sets the priorities and the targets, and one with no targets takes them out", () => {
  const timed = new ProgramText(WRITTEN).withPriorities("timed", [
    { priority: 1, seconds: 2700 },
    { priority: 2, seconds: 5400 },
  ]);

  expect(timed.text).toBe(`${WRITTEN}priorities: timed\ntargets: {1: 45m, 2: 1h30m}\n`);
  expect(timed.withPriorities("ordered").text).toBe(`${WRITTEN}priorities: ordered\n`);
});

test("targets come with the first that is typed, and go with the last", () => {
  const typed = new ProgramText(WRITTEN).withEntry("targets", "2", "2h").withEntry("targets", "1", "1h");

  expect(typed.get(["targets", "1"])).toBe("1h");
  expect(typed.withEntry("targets", "1", "").withEntry("targets", "2", "").text).toBe(WRITTEN);
});

test("timed priorities leave with plowing, unless they have targets", () => {
  const plowing = ProgramText.starter("town", "UTC", "truck");

  expect(plowing.withPreset("waste").get(["priorities"])).toBe("");
  expect(plowing.withPreset("waste").withPreset("plowing").get(["priorities"])).toBe("timed");
  expect(plowing.withEntry("targets", "1", "1h").withPreset("salting").get(["priorities"])).toBe("timed");
});

test("a vehicle's first street leaves no empty mapping behind, which would mean all streets", () => {
  const begin = ["vehicles", 0, "begin"];
  const typed = new ProgramText(WRITTEN).withEntry(begin, "street", "Mill Road");

  expect(typed.text).toContain("begin: {street: Mill Road}");
  expect(typed.withEntry(begin, "street", "").text).toBe(WRITTEN);
});

test("taking a group out keeps the order of the others", () => {
  const program = new ProgramText("groups: {a: {where: all}, b: {where: all, after: a}, c: {where: all, after: [b]}}");

  expect(program.withoutGroup("b").text).toBe("groups: {a: {where: all}, c: {where: all, after: [a]}}\n");
  expect(program.withoutGroup("a").withoutGroup("b").text).toBe("groups: {c: {where: all}}\n");
});
