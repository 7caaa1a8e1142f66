import type { Bounds, LonLat } from "../api/types";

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
  const [x, y] = offset(from, to);
  const [placeX, placeY] = offset(from, place);
  const share = Math.max(0, Math.min(1, (x * placeX + y * placeY) / (x * x + y * y || 1)));
  return { share, metres: Math.hypot(placeX - share * x, placeY - share * y) };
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
    for (const [lon, lat] of line) {
      west = Math.min(west, lon);
      south = Math.min(south, lat);
      east = Math.max(east, lon);
      north = Math.max(north, lat);
    }
  }
  return west === Infinity ? undefined : [west, south, east, north];
}
