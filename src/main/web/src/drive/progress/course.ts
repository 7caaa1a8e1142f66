import type { Direction, LonLat, StepView } from "../../api/schema";
import { bearing, between, metresBetween, nearestOn, pieces, turnBetween } from "../../geo/geometry";

/** A manoeuvre is behind the vehicle once that is this far past it. A stop stays on the screen until the vehicle has left. */
const PAST_TURN_METRES = 12;
const PAST_STOP_METRES = 30;

/** This near its end, a step counts as left. */
const END_METRES = 20;

const TURN_METRES = 25;
const BEHIND_DEGREES = 135;

const LEAST_AHEAD_METRES = 350;
const MOST_AHEAD_METRES = 1500;

/** A straight part of a step. */
interface Piece {
  step: number;
  along: number;
  metres: number;
  from: LonLat;
  to: LonLat;
}

/** A place where the course comes near another. */
export interface Near {
  along: number;
  metresOff: number;
  bearing: number;
}

export interface Guidance {
  /** The manoeuvre to make next, its number, and the way to it. */
  next: Direction;
  number: number;
  metres: number;
  /** After a stop, what follows at the same place: further stops, and the way to leave. */
  afterwards: Direction[];
  /** The index of the step that the vehicle is in, or about to enter. */
  step: number;
}

/** A route as one line, on which a place is so many metres along. A street that is driven twice is on it twice. */
export class Course {
  readonly metres: number;
  readonly serviceMetres: number = 0;

  private readonly starts = [0];
  private readonly pieces: Piece[] = [];

  constructor(
    readonly steps: StepView[],
    private readonly directions: Direction[],
  ) {
    let along = 0;
    for (const [step, { coordinates, action }] of steps.entries()) {
      for (const [from, to] of pieces(coordinates)) {
        const metres = metresBetween(from, to);
        if (metres > 0) this.pieces.push({ step, along, metres, from, to });
        along += metres;
        this.serviceMetres += action === "serve" ? metres : 0;
      }
      this.starts.push(along);
    }
    this.metres = along;
  }

  startOf(step: number): number {
    return this.starts[step] ?? this.metres;
  }

  /** The index of the step at a place. */
  stepAt(along: number): number {
    return this.pieceAt(along)?.step ?? 0;
  }

  /** The place so far along, and the heading there. */
  at(along: number): { at: LonLat; heading: number } {
    const piece = this.pieceAt(along);
    if (!piece) return { at: this.steps[0]?.coordinates[0] ?? [0, 0], heading: 0 };
    const share = Math.max(0, Math.min(1, (along - piece.along) / piece.metres));
    return { at: between(piece.from, piece.to, share), heading: bearing(piece.from, piece.to) };
  }

  /** Every piece within reach. */
  near(place: LonLat, reachMetres: number): Near[] {
    return this.pieces.flatMap(({ from, to, along, metres }) => {
      const nearest = nearestOn(from, to, place);
      if (nearest.metres > reachMetres) return [];
      return { along: along + nearest.share * metres, metresOff: nearest.metres, bearing: bearing(from, to) };
    });
  }

  /** Whether a vehicle with this heading has the course behind it. Near a turn, it may only be early or late. */
  liesBehind(along: number, heading: number): boolean {
    return [-TURN_METRES, 0, TURN_METRES].every(
      (off) => Math.abs(turnBetween(this.at(along + off).heading, heading)) > BEHIND_DEGREES,
    );
  }

  guidance(along: number): Guidance | undefined {
    const found = this.directions.findIndex(
      ({ step, manoeuvre }) =>
        along < this.startOf(step) + (manoeuvre === "stop" ? PAST_STOP_METRES : PAST_TURN_METRES),
    );
    const number = found < 0 ? this.directions.length - 1 : found;
    const next = this.directions[number];
    const step = this.stepAt(along);
    let leaving = number;
    while (this.directions[leaving]?.manoeuvre === "stop") leaving++;
    const afterwards = this.directions.slice(number + 1, leaving + 1);
    return next && { next, number, metres: Math.max(0, this.startOf(next.step) - along), afterwards, step };
  }

  /** The step that "blocked" is about: the one that the vehicle is in, or the next when it stands at the junction. */
  stepAhead(along: number): number | undefined {
    const step = this.pieceAt(along)?.step;
    const justBegun = step !== undefined && along - this.startOf(step) < this.startOf(step + 1) - along;
    return justBegun ? step : this.pieceAt(along + END_METRES)?.step;
  }

  /** The steps that serve, from this one up to the next manoeuvre. */
  serviceFrom(first: number): number[] {
    const end = this.directions.find(({ step }) => step > first)?.step ?? this.steps.length;
    return Array.from({ length: end - first }, (_, index) => first + index).filter(
      (step) => this.steps[step]?.action === "serve",
    );
  }

  /**
   * The lines to show: through the next manoeuvre and some way on. They end before the route comes back to a street that
   * is shown, unless it just turns round, so the screen never offers two ways.
   */
  stretchAhead(along: number): { step: number; line: LonLat[] }[] {
    const guidance = this.guidance(along);
    if (!guidance) return [];
    const until = along + Math.min(MOST_AHEAD_METRES, guidance.metres + LEAST_AHEAD_METRES);
    const lines: { step: number; line: LonLat[] }[] = [];
    const corners = new Set<string>();
    for (const piece of this.pieces) {
      if (piece.along + piece.metres <= along) continue;
      const last = lines.at(-1);
      if (last?.step === piece.step) {
        last.line.push(piece.to);
        continue;
      }
      const turnsRound = last && this.steps[last.step]?.segment === this.steps[piece.step]?.segment;
      const comesBack = corners.has(String(piece.from)) && !turnsRound && piece.step > guidance.next.step;
      if (piece.along > until || comesBack) break;
      corners.add(String(piece.from));
      lines.push({ step: piece.step, line: [last ? piece.from : this.at(along).at, piece.to] });
    }
    return lines;
  }

  private pieceAt(along: number): Piece | undefined {
    return this.pieces.find((piece) => along < piece.along + piece.metres) ?? this.pieces.at(-1);
  }
}
