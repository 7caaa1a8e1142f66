import type { LonLat } from "../api/schema";

export type Bounds = [west: number, south: number, east: number, north: number];

const METRES_PER_DEGREE = 111_195;
const RADIANS = Math.PI / 180;

/** Reads an encoded polyline with 6 decimals. */
export function decodeLine(text: string): LonLat[] {
  const line: LonLat[] = [];
  let index = 0;
  const next = (): number => {
    let bits = 0;
    for (let shift = 0, chunk = 32; chunk >= 32; shift += 5) {
      chunk = text.charCodeAt(index++) - 63;
      bits |= (chunk & 31) << shift;
    }
    return bits & 1 ? ~(bits >> 1) : bits >> 1;
  };
  for (let lat = 0, lon = 0; index < text.length; ) {
    lat += next();
    lon += next();
    line.push([lon / 1e6, lat / 1e6]);
  }
  return line;
}

/** Something with a line. A city has many, so each line is decoded only when it is wanted. */
export class Lined {
  constructor(private points: string | LonLat[]) {}

  get line(): LonLat[] {
    if (typeof this.points === "string") this.points = decodeLine(this.points);
    return this.points;
  }
}

/** Metres east and north, on a plane that is exact enough within a city. */
function offset(from: LonLat, to: LonLat): [number, number] {
  return [(to[0] - from[0]) * METRES_PER_DEGREE * Math.cos(from[1] * RADIANS), (to[1] - from[1]) * METRES_PER_DEGREE];
}

export function metresBetween(from: LonLat, to: LonLat): number {
  return Math.hypot(...offset(from, to));
}

export function bearing(from: LonLat, to: LonLat): number {
  return (Math.atan2(...offset(from, to)) / RADIANS + 360) % 360;
}

/** From one bearing to another: -180 to 180, and positive to the right. */
export function turnBetween(from: number, to: number): number {
  return ((to - from + 540) % 360) - 180;
}

export function* pieces(line: LonLat[]): Generator<[LonLat, LonLat]> {
  let from: LonLat | undefined;
  for (const to of line) {
    if (from) yield [from, to];
    from = to;
  }
}

export function lengthOf(line: LonLat[]): number {
  let metres = 0;
  for (const [from, to] of pieces(line)) metres += metresBetween(from, to);
  return metres;
}

export function between(from: LonLat, to: LonLat, share: number): LonLat {
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

/** Where a straight piece comes nearest to a place: at which share of its length, and how near. */
export function nearestOn(from: LonLat, to: LonLat, place: LonLat): { share: number; metres: number } {
  const east = METRES_PER_DEGREE * Math.cos(from[1] * RADIANS);
  const x = (to[0] - from[0]) * east;
  const y = (to[1] - from[1]) * METRES_PER_DEGREE;
  const placeX = (place[0] - from[0]) * east;
  const placeY = (place[1] - from[1]) * METRES_PER_DEGREE;
  const share = Math.max(0, Math.min(1, (x * placeX + y * placeY) / (x * x + y * y || 1)));
  return { share, metres: Math.sqrt((placeX - share * x) ** 2 + (placeY - share * y) ** 2) };
}

/** The beginning of a line, up to so many metres along. */
export function upTo(line: LonLat[], metres: number): LonLat[] {
  const part = line.slice(0, 1);
  let left = metres;
  for (const [from, to] of pieces(line)) {
    const length = metresBetween(from, to);
    part.push(length > left ? between(from, to, Math.max(0, left) / length) : to);
    left -= length;
    if (left <= 0) break;
  }
  return part;
}

export function middleOf(line: LonLat[]): LonLat {
  return upTo(line, lengthOf(line) / 2).at(-1) ?? [0, 0];
}

export function boundsOf(lines: Iterable<LonLat[]>): Bounds | undefined {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const line of lines) {
    for (const point of line) {
      west = Math.min(west, point[0]);
      south = Math.min(south, point[1]);
      east = Math.max(east, point[0]);
      north = Math.max(north, point[1]);
    }
  }
  return west === Infinity ? undefined : [west, south, east, north];
}

/** Joins each line to the one before it, where it begins at that one's end. A map draws few long lines much faster. */
export function chained(lines: LonLat[][]): LonLat[][] {
  const chains: LonLat[][] = [];
  for (const line of lines) {
    const chain = chains.at(-1);
    const [end, start] = [chain?.at(-1), line[0]];
    if (chain && end?.[0] === start?.[0] && end?.[1] === start?.[1]) chain.push(...line.slice(1));
    else chains.push([...line]);
  }
  return chains;
}

/** A line with only the points that it needs to stay within so many metres of itself (Douglas and Peucker). */
export function thinned(line: LonLat[], metres: number): LonLat[] {
  const kept = line.slice(0, 1);
  const ends = line.length > 1 ? [line.length - 1] : [];
  for (let first = 0, last = ends.at(-1); last !== undefined; last = ends.at(-1)) {
    const [from, to] = [line[first], line[last]] as [LonLat, LonLat];
    let farthest = first;
    let most = metres;
    for (let index = first + 1; index < last; index++) {
      const away = nearestOn(from, to, line[index] ?? from).metres;
      if (away > most) {
        farthest = index;
        most = away;
      }
    }
    if (farthest > first) {
      ends.push(farthest);
    } else {
      kept.push(to);
      first = last;
      ends.pop();
    }
  }
  return kept;
}
