import type { LonLat, StreetsView } from "../api/schema";
import type { Bounds } from "./geometry";
import { boundsOf, Lined, lengthOf, middleOf, nearestOn, pieces } from "./geometry";

export class Segment extends Lined {
  readonly id: string;
  readonly street: string;
  readonly roadClass: string;
  readonly oneWay: number;

  /** The index is its place in the network, which is its feature's id on a map. */
  constructor(
    answer: StreetsView["segments"][number],
    readonly index: number,
  ) {
    super(answer.line);
    this.id = answer.id;
    this.street = answer.street;
    this.roadClass = answer.roadClass;
    this.oneWay = answer.oneWay;
  }
}

export function streetName(street: string): string {
  return street === "" ? "Unnamed road" : street;
}

export function kmOf(segments: Segment[]): number {
  return segments.reduce((sum, segment) => sum + lengthOf(segment.line), 0) / 1000;
}

/** One version of a network, with the ways in which people point at its segments. */
export class Streets {
  readonly network: string;
  readonly version: number;
  readonly segments: Segment[];

  /** 1 where traffic keeps right, and -1 where it keeps left. */
  readonly side: number;

  /** Whom a map of it must name. */
  readonly credit: string;

  private ids?: Map<string, Segment>;
  private names?: Map<string, Segment[]>;

  constructor(answer: StreetsView) {
    this.network = answer.network;
    this.version = answer.version;
    this.segments = answer.segments.map((segment, index) => new Segment(segment, index));

    this.side = answer.drivingSide === "left" ? -1 : 1;
    this.credit = answer.openStreetMap ? "© OpenStreetMap contributors" : "";
  }

  private get byId(): Map<string, Segment> {
    this.ids ??= new Map(this.segments.map((segment) => [segment.id, segment]));
    return this.ids;
  }

  private get byName(): Map<string, Segment[]> {
    this.names ??= Map.groupBy(
      this.segments.filter(({ street }) => street !== ""),
      (segment) => segment.street,
    );
    return this.names;
  }

  bounds(): Bounds | undefined {
    return boundsOf(this.segments.map((segment) => segment.line));
  }

  /** Ids from another version of the network are passed over. */
  withIds(ids: Iterable<string>): Segment[] {
    return [...ids].flatMap((id) => this.byId.get(id) ?? []);
  }

  named(street: string): Segment[] {
    return this.byName.get(street) ?? [];
  }

  /** The names that hold every typed word: first those that begin as typed, then the shortest. */
  search(typed: string): string[] {
    const words = plain(typed).trim().split(/\s+/);
    const rank = (name: string): number => (plain(name).startsWith(words.join(" ")) ? 0 : 1);
    return [...this.byName.keys()]
      .filter((name) => words.every((word) => plain(name).includes(word)))
      .sort((one, other) => rank(one) - rank(other) || one.length - other.length || one.localeCompare(other));
  }

  nearest(place: LonLat, reachMetres: number): Segment | undefined {
    let nearest: Segment | undefined;
    let least = reachMetres;
    for (const segment of this.segments) {
      for (const [from, to] of pieces(segment.line)) {
        const { metres } = nearestOn(from, to, place);
        if (metres < least) [nearest, least] = [segment, metres];
      }
    }
    return nearest;
  }

  /** The segments whose middle lies in the box. */
  within([west, south, east, north]: Bounds): Segment[] {
    return this.segments.filter((segment) => {
      const [lon, lat] = middleOf(segment.line);
      return lon >= west && lon <= east && lat >= south && lat <= north;
    });
  }
}

function plain(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
}
