import { type Document, isMap, isScalar, isSeq, parseDocument, stringify } from "yaml";
import type { Finish, LonLat } from "../../api/schema";

const STYLE = { flowCollectionPadding: false, lineWidth: 0 };
const LONGEST_LINE = 160;
const SERVED_BEFORE = " before: ";

export type Key = (string | number)[];

export interface Site {
  name: string;
  at?: LonLat;
}

/**
 * A program as its author wrote it. The form changes single values in it, so comments and the keys that the form does
 * not know survive. Every value stays the text that was typed, as the service reads it.
 */
export class ProgramText {
  private readonly document: Document;

  constructor(readonly text: string) {
    this.document = parseDocument(text, { schema: "failsafe" });
  }

  /** A new program, which lacks only its depot. */
  static starter(network: string, zone: string, vehicleId: string): ProgramText {
    return new ProgramText(
      [
        `network: ${JSON.stringify(network)}`,
        "preset: plowing",
        "priorities: timed",
        `zone: ${zone}`,
        "searchTime: 30s",
        "compactness: 1",
        "sites:",
        "  depot: {}",
        "vehicles:",
        `  - {id: ${vehicleId}, count: 3, depot: depot, shift: 8h}`,
        "",
      ].join("\n"),
    );
  }

  /** False if it has errors, or says its sites or vehicles in ways that only the text can show. */
  get fitsForm(): boolean {
    const sites = this.document.get("sites");
    const vehicles = this.document.get("vehicles");
    return (
      this.document.errors.length === 0 &&
      isMap(sites) &&
      isSeq(vehicles) &&
      sites.items.every(({ value }) => isMap(value) && !value.has("<<")) &&
      vehicles.items.every((vehicle) => isMap(vehicle) && !vehicle.has("<<"))
    );
  }

  get vehicleRows(): number {
    const vehicles = this.document.get("vehicles");
    return isSeq(vehicles) ? vehicles.items.length : 0;
  }

  get sites(): Site[] {
    return this.namesUnder("sites").map((name) => ({ name, at: this.placeAt(["sites", name, "at"]) }));
  }

  /** Nothing unless it is a longitude and a latitude. */
  placeAt(key: Key): LonLat | undefined {
    const [lon = NaN, lat = NaN] = [0, 1].map((axis) => Number.parseFloat(this.get([...key, axis])));
    return Math.abs(lon) <= 180 && Math.abs(lat) <= 90 ? [lon, lat] : undefined;
  }

  /** Empty when it is absent. */
  get(key: Key): string {
    const value = this.document.getIn(key);
    return typeof value === "string" ? value : "";
  }

  has(key: Key): boolean {
    return this.document.hasIn(key);
  }

  isMapping(key: Key): boolean {
    return isMap(this.document.getIn(key, true));
  }

  /**
   * Only mail has the key `mail`. A carrier's shift is left to the preset, which allows for overtime. Timed priorities come and
   * go with plowing, unless they have targets.
   */
  withPreset(preset: string): ProgramText {
    let program = this.with(["preset"], preset);
    const order = this.get(["priorities"]);
    if (preset === "plowing" && order === "") program = program.withPriorities("timed");
    if (this.get(["preset"]) === "plowing" && order === "timed" && !this.isMapping(["targets"])) {
      program = program.with(["priorities"], "");
    }
    if (preset !== "mail") return program.with(["mail"], "");
    for (let row = 0; row < this.vehicleRows; row++) {
      if (this.get(["vehicles", row, "shift"]) === "8h") program = program.with(["vehicles", row, "shift"], "");
    }
    return program;
  }

  /** With these targets in place of its own. Only timed priorities may have any. */
  withPriorities(order: string, targets: Finish[] = []): ProgramText {
    const times = targets.map(({ priority, seconds }) => [priority, timeText(seconds)]);
    return this.with(["priorities"], order).with(["targets"], times.length > 0 ? Object.fromEntries(times) : "");
  }

  /** With one value changed in the mapping under a key. The mapping comes with its first value, and goes with its last. */
  withEntry(key: string | Key, name: string, value: string | object): ProgramText {
    const path = [key].flat();
    if (!this.isMapping(path)) return value === "" ? this : this.with(path, { [name]: value });
    const changed = this.with([...path, name], value);
    return changed.namesUnder(path).length === 0 ? changed.with(path, "") : changed;
  }

  /** Without this group of streets. Those that waited for it wait for what it waited for. */
  withoutGroup(name: string): ProgramText {
    const after = (group: string): string[] => this.valuesUnder(["groups", group, "after"]);
    let program = this.withEntry("groups", name, "");
    for (const group of program.namesUnder("groups").filter((other) => after(other).includes(name))) {
      const earlier = [...new Set(after(group).flatMap((other) => (other === name ? after(name) : other)))];
      program = program.with(["groups", group, "after"], earlier.length > 0 ? earlier : "");
    }
    return program;
  }

  /** The plain values of a key's list, where one may stand alone. */
  valuesUnder(key: Key): string[] {
    const value = this.document.getIn(key, true);
    return (isSeq(value) ? value.items : [value]).flatMap((item) => (isScalar(item) ? String(item.value) : []));
  }

  /** The names in the mapping under a key. */
  namesUnder(key: string | Key): string[] {
    const mapping = this.document.getIn([key].flat(), true);
    return (isMap(mapping) ? mapping.items : []).map((entry) =>
      String(isScalar(entry.key) ? entry.key.value : entry.key),
    );
  }

  /** With one value changed. An empty text takes the key out. */
  with(key: Key, value: string | object): ProgramText {
    const changed = this.document.clone();
    if (value === "") changed.deleteIn(key);
    else changed.setIn(key, typeof value === "string" ? value : changed.createNode(value, { flow: true }));
    return new ProgramText(changed.toString(STYLE));
  }

  /** A key's list, where one value may stand alone. */
  private listUnder(key: string): unknown[] {
    const value = this.document.get(key, true);
    return isSeq(value) ? value.items : value === undefined || (isScalar(value) && value.value === "") ? [] : [value];
  }

  /** Each item of a list on one line. */
  itemsUnder(key: string): string[] {
    return this.listUnder(key).map((item) => {
      const line = stringify(JSON.parse(JSON.stringify(item)), {
        ...STYLE,
        schema: "failsafe",
        collectionStyle: "flow",
      })
        .replace(/\s+/g, " ")
        .trim();
      return line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line;
    });
  }

  /** The items of a list that stand for a file. */
  filesUnder(key: string): { index: number; file: string }[] {
    return this.listUnder(key).flatMap((item, index) => {
      const file = isMap(item) ? item.get("file") : isScalar(item) ? item.value : undefined;
      return typeof file === "string" ? [{ index, file }] : [];
    });
  }

  withAdded(key: string, item: object): ProgramText {
    const changed = this.document.clone();
    const list = changed.get(key, true);
    const node = changed.createNode(item, { flow: true });
    if (isSeq(list)) list.add(node);
    else changed.set(key, changed.createNode([...this.listUnder(key), node]));
    return new ProgramText(changed.toString(STYLE));
  }

  /** With its last item, a list goes too, unless it is that of the vehicles. */
  without(key: string, index: number): ProgramText {
    return this.with(this.listUnder(key).length > 1 || key === "vehicles" ? [key, index] : [key], "");
  }

  /** With only the streets that demand or points name, or again with those from before, which wait in a comment. */
  withOnlyListed(only: boolean): ProgramText {
    const changed = this.document.clone();
    const serve = changed.get("serve", true);
    if (only) {
      const none = changed.createNode("none");
      if (isMap(serve)) none.comment = `${SERVED_BEFORE}${JSON.stringify(serve)}`;
      changed.set("serve", none);
    } else if (isScalar(serve) && serve.value === "none") {
      const before = parseDocument(serve.comment?.split(SERVED_BEFORE)[1] ?? "", { schema: "failsafe" });
      if (isMap(before.contents) && before.errors.length === 0)
        changed.set("serve", changed.createNode(before.toJS(), { flow: true }));
      else changed.delete("serve");
    }
    return new ProgramText(changed.toString(STYLE));
  }

  /** Once there are two sites, each vehicle must name its own. */
  withSite(name: string): ProgramText {
    let program = this.with(["sites", name], {});
    for (let row = 0; row < this.vehicleRows; row++) {
      const depot = ["vehicles", row, "depot"];
      program = program.with(depot, this.get(depot) || (this.sites[0]?.name ?? name));
    }
    return program;
  }
}

/** As a program says it, such as 1h30m. */
function timeText(seconds: number): string {
  const parts = { h: Math.floor(seconds / 3600), m: Math.floor(seconds / 60) % 60, s: seconds % 60 };
  return Object.entries(parts)
    .map(([unit, amount]) => (amount > 0 ? `${amount}${unit}` : ""))
    .join("");
}

/** The stem itself, or else with the first letter that makes it new. */
export function freeName(stem: string, isTaken: (name: string) => boolean): string {
  for (let number = 10; ; number++) {
    const name = number === 10 ? stem : `${stem}-${number.toString(36)}`;
    if (!isTaken(name)) return name;
  }
}
