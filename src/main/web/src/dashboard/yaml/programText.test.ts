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
