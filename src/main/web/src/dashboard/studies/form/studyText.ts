/** A study is edited as a program is: the form changes single values in its text. */
import { isMap, isScalar, isSeq, parseDocument } from "yaml";
import type { LonLat } from "../../../api/schema";
import { capitalised } from "../../../common/words";
import { ProgramText, type Site } from "../../yaml/programText";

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

/** The parts of a study that have sites of their own. */
export type SitePart = "siting" | "hauling";

/** A site of the study, or a change of one of the program's. */
export type NewSite = DepotChange | { kind: SitePart; site: string; at?: LonLat };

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
    holds("siting", isMap) &&
    holds("hauling", isMap) &&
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
    return { kind, site: value(kind), at: study.placeAt(["depots", index, kind === "move" ? "to" : "at"]) };
  });
}

/** Every site that the study places, with a name for its mark on the map. */
export function studySites(study: ProgramText): Site[] {
  return [
    ...depotChanges(study).map(({ kind, site, at }) => ({ name: `${capitalised(kind)} ${site}`, at })),
    ...["siting", "hauling"].flatMap((part) =>
      study.namesUnder([part, "sites"]).map((name) => ({ name, at: study.placeAt([part, "sites", name, "at"]) })),
    ),
  ];
}

export function withSite(study: ProgramText, { kind, site, at }: NewSite): ProgramText {
  return kind === "siting" || kind === "hauling"
    ? study.withEntry([kind, "sites"], site, { at: at?.map((degrees) => degrees.toFixed(6)) })
    : withDepotChange(study, { kind, site, at });
}

export function withDepotChange(study: ProgramText, { kind, site, at }: DepotChange): ProgramText {
  const place = at && { [kind === "move" ? "to" : "at"]: at.map((degrees) => degrees.toFixed(6)) };
  return study.withAdded("depots", { [kind]: site, ...place });
}

/** An empty text is a study too, with every default. The form needs a mapping to write in. */
export function studyOf(text: string): ProgramText {
  return new ProgramText(text.trim() === "" ? "searchTime: 60s\n" : text);
}
