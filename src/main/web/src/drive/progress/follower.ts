import type { LonLat } from "../../api/schema";
import { metresBetween, turnBetween } from "../../geo/geometry";
import type { Course, Near } from "./course";

export interface Fix {
  time: number;
  at: LonLat;
  /** Absent while the vehicle stands. */
  heading?: number;
}

/** One way to read the fixes so far, with the negative logarithm of its likelihood. */
interface Reading {
  cost: number;
  along: number;
  /** The last fix that it puts on the course, and how many since it does not. */
  fix: Fix;
  misses: number;
  /** After a jump, it is believed only from this far along. */
  believedFrom: number;
}

const REACH_METRES = 45;
const NOISE_METRES = 12;
const NOISE_DEGREES = 40;
const MOST_HEADING_COST = 4;
const SLACK_METRES = 30;
const TOP_METRES_PER_SECOND = 30;
const DETOUR_METRES = 10;

const MISS_COST = 5;
const OFF_ROUTE_MISSES = 3;
const JUMP_COST = 12;
const JUMP_METRES = 100;
const MOST_JUMP_COST = 60;
const MOST_PROOF_METRES = 300;
const READINGS_KEPT = 24;

/** The first fix may be this long a drive from where the vehicle was last known to be. */
const FIRST_FIX_MILLIS = 20_000;

/**
 * Finds the vehicle on its course, which crosses itself and runs along most streets twice. It keeps the likeliest readings
 * of the fixes (the Viterbi algorithm), as the service's tracker does, so that guidance needs no signal.
 */
export class Follower {
  offRoute = false;
  private readings: Reading[] = [];

  constructor(
    private readonly course: Course,
    public along = 0,
  ) {}

  take(fix: Fix): void {
    if (this.readings.length === 0) {
      const known = { time: fix.time - FIRST_FIX_MILLIS, at: this.course.at(this.along).at };
      this.readings = [{ cost: 0, along: this.along, fix: known, misses: 0, believedFrom: 0 }];
    }
    const byCost = (one: Reading, other: Reading): number => one.cost - other.cost;
    const found = this.course.near(fix.at, REACH_METRES).flatMap((near) =>
      this.readings
        .map((before) => this.advanced(before, near, fix))
        .sort(byCost)
        .slice(0, 1),
    );
    const missing = this.readings.map((each) => ({ ...each, cost: each.cost + MISS_COST, misses: each.misses + 1 }));
    const all = [...found, ...missing.slice(0, READINGS_KEPT / 4)].sort(byCost).slice(0, READINGS_KEPT);
    const [best] = all;
    if (!best) return;
    this.readings = all.map((each) => ({ ...each, cost: each.cost - best.cost }));
    const believed = best.along >= best.believedFrom;
    this.offRoute = best.misses >= OFF_ROUTE_MISSES || !believed;
    if (believed && best.misses === 0) this.along = best.along;
  }

  /** The fix is at this place: by following the course, or else after a jump, whichever is likelier. */
  private advanced(before: Reading, near: Near, fix: Fix): Reading {
    const seconds = Math.max(0, fix.time - before.fix.time) / 1000;
    const driven = near.along - before.along;
    const direct = metresBetween(before.fix.at, fix.at);
    const possible = driven > -SLACK_METRES && driven < SLACK_METRES + TOP_METRES_PER_SECOND * seconds;
    // Noise takes a vehicle back a little now and then, but never for long.
    const following = possible
      ? (Math.abs(driven - direct) + Math.max(0, -driven)) / (DETOUR_METRES + seconds)
      : Infinity;
    const jump = Math.abs(near.along - this.along);
    const jumping = Math.min(MOST_JUMP_COST, JUMP_COST + ((near.along < this.along ? 3 : 1) * jump) / JUMP_METRES);
    const turn = fix.heading === undefined ? 0 : turnBetween(near.bearing, fix.heading) / NOISE_DEGREES;
    const misfit = (near.metresOff / NOISE_METRES) ** 2 / 2 + Math.min(MOST_HEADING_COST, turn ** 2 / 2);
    const proof = Math.min(this.course.metres - SLACK_METRES, near.along + Math.min(MOST_PROOF_METRES, jump / 2));
    return {
      cost: before.cost + misfit + Math.min(following, jumping),
      along: near.along,
      fix,
      misses: 0,
      believedFrom: following > jumping ? proof : before.along >= before.believedFrom ? 0 : before.believedFrom,
    };
  }
}
