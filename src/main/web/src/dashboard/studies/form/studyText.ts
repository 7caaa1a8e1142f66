/** A study is edited as a program is: the form changes single values in its text. */
import { isMap, isScalar, isSeq, parseDocument } from "yaml";
import type { LonLat } from "../../../api/schema";
import { ProgramText } from "../../yaml/programText";

export const NEW_STUDY = "searchTime: 2m\ncompactness: 1\n";

export const NEW_TRADE = "trade: 7\n";

/** Whether it asks what priorities cost. */
export function isTrade(study: ProgramText): boolean {
  return !["", "false", "no"].includes(study.get(["trade"]).toLowerCase());
}

export interface DepotChange {
  kind: "move" | "close" | "add";
  site: string;
  at?: LonLat;
}

/** False if it has errors, or says something in a short form that the form's fields cannot change. */
export function fitsForm({ text }: ProgramText): boolean {
  const document = parseDocument(text, { schema: "failsafe" });
  const holds = (key: string, test: (node: unknown) => boolean): boolean =>
    !document.has(key) || test(document.get(key, true));
  return (
    document.errors.length === 0 &&
    isMap(document.contents) &&
    holds("today", isMap) &&
    holds("serviceLevel", isMap) &&
    holds("fleet", isScalar) &&
    holds("depots", (node) => isSeq(node) && node.items.every(isMap)) &&
    holds("targets", (node) =>
      isMap(node) ? node.items.every(({ value }) => isScalar(value)) : isScalar(node) && node.value === "casper",
    )
  );
}

export function depotChanges(study: ProgramText): DepotChange[] {
  return study.itemsUnder("depots").map((_, index) => {
    const value = (...key: (string | number)[]): string => study.get(["depots", index, ...key]);
    const kind = value("move") ? "move" : value("add") ? "add" : "close";
    const [lon = NaN, lat = NaN] = [0, 1].map((axis) => Number.parseFloat(value(kind === "move" ? "to" : "at", axis)));
    return { kind, site: value(kind), at: Math.abs(lon) <= 180 && Math.abs(lat) <= 90 ? [lon, lat] : undefined };
  });
}

export function withDepotChange(study: ProgramText, { kind, site, at }: DepotChange): ProgramText {
  const place = at && { [kind === "move" ? "to" : "at"]: at.map((degrees) => degrees.toFixed(6)) };
  return study.withAdded("depots", { [kind]: site, ...place });
}

/** An empty text is a study too, with every default. The form needs a mapping to write in. */
export function studyOf(text: string): ProgramText {
  return new ProgramText(text.trim() === "" ? "searchTime: 60s\n" : text);
}
