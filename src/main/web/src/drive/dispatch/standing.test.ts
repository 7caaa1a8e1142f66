import { expect, test } from "vitest";
import { standingOf } from "./standing";

const NOW = Date.parse("2027-01-12T06:00Z");
const at = (hours) => new Date(NOW + hours * 3_600_000).toISOString();
const route = (sequence, original, from) => ({ sequence, original, start: at(from), end: at(from + 5) });
const notice = (sequence, kind, ...replaces) => ({ sequence, kind, replaces });

const TODAY = route(1, "today", -1);
const NEXT = route(2, "next", 6);
const BOTH = [notice(1, "issued"), notice(2, "issued")];

test("a repair goes on with the drive, unless the driver has ended it", () => {
  const notices = [...BOTH, notice(3, "issued", 1), notice(4, "issued", 3)];
  const repaired = route(4, "today", 0);

  expect(standingOf({ accepted: TODAY }, repaired, notices, NOW)).toEqual({ kind: "driving", hasChanged: true });
  expect(standingOf({ accepted: TODAY, ended: 3 }, repaired, notices, NOW)).toEqual({
    kind: "ended",
    hasChanged: true,
  });
});

test("after a withdrawal the next shift's route is held back until it is due", () => {
  const notices = [...BOTH, notice(3, "withdrawn", 1)];
  const seen = { accepted: TODAY, seenWithdrawal: 3 };

  expect(standingOf({ offered: TODAY }, NEXT, notices, NOW)).toEqual({ kind: "withdrawn", sequence: 3, isNews: true });
  expect(standingOf(seen, NEXT, notices, NOW)).toEqual({ kind: "withdrawn", sequence: 3, isNews: false });
  expect(standingOf(seen, NEXT, notices, Date.parse(at(5.6)))).toEqual({ kind: "due" });
  expect(standingOf(seen, route(4, "today", 0), [...notices, notice(4, "issued")], NOW)).toEqual({ kind: "due" });
});

test("the next shift's route is never driven unasked", () => {
  expect(standingOf({ accepted: TODAY }, NEXT, BOTH, Date.parse(at(4)))).toEqual({ kind: "later" });
  expect(standingOf({ accepted: TODAY }, NEXT, BOTH, Date.parse(at(6)))).toEqual({ kind: "due" });
});

test("a withdrawal that takes effect later leaves the route alone until then", () => {
  const notices = [notice(1, "issued"), notice(2, "withdrawn", 1)];

  expect(standingOf({ accepted: TODAY }, TODAY, notices, NOW)).toEqual({ kind: "driving", hasChanged: false });
});
