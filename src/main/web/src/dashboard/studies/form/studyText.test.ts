import { expect, test } from "vitest";
import { depotChanges, fitsForm, NEW_STUDY, studyOf, withDepotChange } from "./studyText";

test("changes of depots are written as the service reads them, and read back", () => {
  const moved = withDepotChange(studyOf(NEW_STUDY), { kind: "move", site: "yard", at: [11.25, 49.5] });
  const both = withDepotChange(moved, { kind: "close", site: "north" });

  expect(both.text).toContain("depots:\n  - {move: yard, to: [11.250000, 49.500000]}\n  - {close: north}\n");
  expect(depotChanges(both)).toEqual([
    { kind: "move", site: "yard", at: [11.25, 49.5] },
    { kind: "close", site: "north", at: undefined },
  ]);
});

test("short forms and broken text are left to the text editor", () => {
  const fitting = ["", "targets: casper", "targets: {1: 1h-2h}\nserviceLevel: {all: 5h}\ntoday: {file: a.csv}"];
  const others = ["today: a.csv", "serviceLevel: 5h", "fleet: [2, 4]", "targets: {1: [1h, 2h]}", "fleet: [", "hello"];

  expect([...fitting, ...others].filter((text) => fitsForm(studyOf(text)))).toEqual(fitting);
});
