import type { Direction } from "../../api/schema";
import type { Units } from "../../common/units";
import type { Guidance } from "../progress/course";
import type { Text } from "../texts";

/** A manoeuvre is announced when it comes this near, and called when it is at hand. */
const ANNOUNCE_METRES = 400;
const CALL_METRES = 60;

/** With less way than this, the announcement would run into the call. */
const LEAST_ANNOUNCE_METRES = 130;

/**
 * What the voice should have said by now. Each key is spoken once.
 *
 * @param serves whether the vehicle is to serve now
 * @param servesNext whether it is to serve after the manoeuvre
 * @param walksNext whether the way after the manoeuvre is on foot
 */
export function cueOf(
  {
    next,
    number,
    metres,
    afterwards,
  }: Pick<Guidance, "number" | "metres" | "afterwards"> & { next: Pick<Direction, "manoeuvre" | "instruction"> },
  serves: boolean,
  servesNext: boolean,
  words: { units: Units; t: Text },
  walksNext = false,
): { key: string; text: string } | undefined {
  const moves = next.manoeuvre !== "stop" && next.manoeuvre !== "arrive";
  const changes = moves && (serves !== servesNext || number === 0);
  const then = changes
    ? ` ${words.t(servesNext ? "app.startServing" : walksNext ? "app.duty.walk" : "app.duty.drive")}.`
    : "";
  const calls = [next, ...afterwards].map(({ instruction }) => `${instruction}.`).join(" ");
  if (metres <= CALL_METRES) return { key: `${number} call`, text: `${calls}${then}` };
  if (metres > ANNOUNCE_METRES || metres < LEAST_ANNOUNCE_METRES) return undefined;
  const [, figure = "", symbol] = /(.*) (\w+)/.exec(words.units.distance(metres)) ?? [];
  return {
    key: `${number} announce`,
    text: words.t("app.in", words.t(`app.unit.${symbol}`, figure), next.instruction),
  };
}
