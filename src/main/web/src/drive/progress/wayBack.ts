/** Finds a legal way back to the route on the phone itself, so that it needs no signal. */
import type { LonLat, Manoeuvre, RoadRules } from "../../api/schema";
import { bearing, between, lengthOf, metresBetween, nearestOn, pieces, turnBetween } from "../../geo/geometry";
import type { Streets } from "../../geo/streets";

/** A truck rather drives this much further than turns round in a street. */
const U_TURN_METRES = 400;
const DEAD_END_METRES = 50;

/** A street may be the vehicle's if it is this near, and hardly further than the nearest. Each metre between them counts as so many to drive. */
const REACH_METRES = 80;
const NOISE_METRES = 15;
const OFF_STREET_WEIGHT = 60;
const LONGEST_METRES = 30_000;
const STRAIGHT_DEGREES = 35;

export interface WayBack {
  line: LonLat[];
  /** With the one that the vehicle is on, and the one where the route goes on. */
  arcs: number[];
  /** Whether it begins behind the vehicle. */
  turnsAround: boolean;
  /** The first manoeuvre, how far off it is, and the street that it leads into. */
  manoeuvre: Manoeuvre;
  metres: number;
  street: string;
  arc: number;
}

interface Label {
  arc: number;
  cost: number;
  before?: Label;
  /** For the arc that the vehicle is on: its line from there. */
  rest?: LonLat[];
  turnsAround?: boolean;
}

/** A network as one vehicle may drive it. Its arcs are numbered as in the road rules. */
export class RoadGraph {
  private readonly leaving = new Map<string, number[]>();
  private readonly barred: Set<number>;
  private readonly bansByLast: Map<number | undefined, number[][]>;

  constructor(
    private readonly streets: Streets,
    rules: RoadRules,
  ) {
    this.barred = new Set(rules.barred);
    this.bansByLast = Map.groupBy(rules.banned, (ban) => ban.at(-1));
    for (const { index, line } of streets.segments) {
      for (const arc of [2 * index, 2 * index + 1].filter((each) => this.allows(each))) {
        const junction = String(line.at(-(arc % 2)));
        this.leaving.set(junction, [...(this.leaving.get(junction) ?? []), arc]);
      }
    }
  }

  /** Undefined for one that is barred, or not in the network. */
  openArc(segment: string, forward: boolean): number | undefined {
    const arcs = this.streets.withIds([segment]).map(({ index }) => 2 * index + (forward ? 0 : 1));
    return arcs.find((arc) => !this.barred.has(arc));
  }

  /** Dijkstra's algorithm, with a list of labels for each 10 m of cost. A vehicle that is only setting out turns round at no cost. */ wayTo(
    target: number,
    at: LonLat,
    heading?: number,
    setsOut = false,
  ): WayBack | undefined {
    const buckets: Label[][] = [];
    const add = (label: Label): void => {
      const place = Math.floor(label.cost / 10);
      buckets[place] ??= [];
      buckets[place].push(label);
    };
    this.startsAt(at, heading, setsOut ? 0 : U_TURN_METRES).forEach(add);
    const settled = new Set<string>();
    for (let place = 0; place < Math.min(buckets.length, LONGEST_METRES / 10); place++) {
      for (const label of buckets[place] ?? []) {
        if (label.arc === target && label.before) return this.wayOf(label);
        // With the arc before, a ban through a street does not hide the other ways into it.
        const key = `${label.before?.arc} ${label.arc}`;
        if (settled.has(key)) continue;
        settled.add(key);
        const onward = this.onwardFrom(label.arc);
        for (const arc of onward.filter((each) => !this.barred.has(each) && !this.isBanned(label, each))) {
          const turning = arc !== (label.arc ^ 1) ? 0 : onward.length > 1 ? U_TURN_METRES : DEAD_END_METRES;
          add({ arc, cost: label.cost + turning + (arc === target ? 0 : lengthOf(this.lineOf(arc))), before: label });
        }
      }
    }
    return undefined;
  }

  private startsAt(at: LonLat, heading: number | undefined, turnMetres: number): Label[] {
    const labels: (Label & { off: number })[] = [];
    for (const { index, line } of this.streets.segments) {
      let nearest = { metres: REACH_METRES, piece: -1, share: 0 };
      for (let piece = 0; piece + 1 < line.length; piece++) {
        const near = nearestOn(line[piece] ?? at, line[piece + 1] ?? at, at);
        if (near.metres < nearest.metres) nearest = { ...near, piece };
      }
      const [from, to] = [line[nearest.piece], line[nearest.piece + 1]];
      if (!from || !to) continue;
      const here = between(from, to, nearest.share);
      for (const arc of [2 * index, 2 * index + 1].filter((each) => this.allows(each))) {
        const rest = [
          here,
          ...(arc % 2 === 0 ? line.slice(nearest.piece + 1) : line.slice(0, nearest.piece + 1).reverse()),
        ];
        const turn =
          heading === undefined ? 0 : Math.abs(turnBetween(heading, (bearing(from, to) + 180 * (arc % 2)) % 360));
        // A street that lies across the vehicle's way is less likely its own than the other lane is.
        const misfit = turn > 135 ? turnMetres : turn > 45 ? 2 * U_TURN_METRES : 0;
        labels.push({
          off: nearest.metres,
          arc,
          rest,
          turnsAround: turn > 135,
          cost: lengthOf(rest) + OFF_STREET_WEIGHT * nearest.metres + misfit,
        });
      }
    }
    const least = Math.min(...labels.map(({ off }) => off));
    return labels.filter(({ off }) => off <= least + NOISE_METRES);
  }

  private wayOf(last: Label): WayBack {
    const labels = [last];
    for (let label = last.before; label; label = label.before) labels.unshift(label);
    const lines = labels.map(({ arc, rest }) => rest ?? this.lineOf(arc));
    const moves = labels.map(({ arc, before }) => (before ? this.moveBetween(before.arc, arc) : "straight"));
    const found = moves.findIndex((move) => move !== "straight");
    const first = found < 0 ? labels.length - 1 : found;
    const arc = labels[first]?.arc ?? last.arc;
    return {
      line: lines.flat(),
      arcs: labels.map((label) => label.arc),
      turnsAround: labels[0]?.turnsAround ?? false,
      manoeuvre: moves[first] ?? "straight",
      metres: lengthOf(lines.slice(0, first).flat()),
      street: this.streets.segments[arc >> 1]?.street ?? "",
      arc,
    };
  }

  private moveBetween(from: number, to: number): Manoeuvre {
    if (to === (from ^ 1)) return "u-turn";
    const others = this.onwardFrom(from).filter((arc) => arc !== to && arc !== (from ^ 1));
    const turnInto = (arc: number): number =>
      turnBetween((this.startBearing(from ^ 1) + 180) % 360, this.startBearing(arc));
    const turn = turnInto(to);
    if (Math.abs(turn) > STRAIGHT_DEGREES) return turn < 0 ? "left" : "right";
    const rival = others.map(turnInto).find((other) => Math.abs(other) <= STRAIGHT_DEGREES);
    return rival === undefined ? "straight" : turn < rival ? "keep-left" : "keep-right";
  }

  private startBearing(arc: number): number {
    const [from = [0, 0] as LonLat, to = from] =
      [...pieces(this.lineOf(arc))].find((piece) => metresBetween(...piece) > 0) ?? [];
    return bearing(from, to);
  }

  private isBanned(label: Label, next: number): boolean {
    return (this.bansByLast.get(next) ?? []).some((ban) => {
      let earlier: Label | undefined = label;
      let place = ban.length - 2;
      for (; place >= 0 && earlier?.arc === ban[place]; place--) earlier = earlier?.before;
      return place < 0;
    });
  }

  private onwardFrom(arc: number): number[] {
    return this.leaving.get(String(this.lineOf(arc).at(-1))) ?? [];
  }

  private allows(arc: number): boolean {
    return this.streets.segments[arc >> 1]?.oneWay !== (arc % 2 === 0 ? -1 : 1);
  }

  private lineOf(arc: number): LonLat[] {
    const line = this.streets.segments[arc >> 1]?.line ?? [];
    return arc % 2 === 0 ? line : line.toReversed();
  }
}
