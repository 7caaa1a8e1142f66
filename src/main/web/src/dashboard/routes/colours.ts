import type { LonLat } from "../../api/schema";
import type { Route } from "./routes";

/** From Okabe and Ito's and Paul Tol's palettes for colour-blind readers. Red is kept for what is wrong. */
export const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#332288", "#56b4e9", "#999933", "#882255"];

/** A small whole number, which few other places of a city share. */
function keyOf([lon, lat]: LonLat): number {
  return ((Math.round(lon * 1e6) << 15) ^ Math.round(lat * 1e6)) & 0x3fffffff;
}

/** Each route in turn takes the colour that it meets at the fewest junctions, and of those the least used. */
export function routeColours(routes: Route[]): Map<string, string> {
  const colours = new Map<string, string>();
  // A bit for each colour.
  const coloursAt = new Map<number, number>();
  const uses = PALETTE.map(() => 0);
  for (const route of routes) {
    const junctions = new Set<number>();
    for (const line of route.coarse.service) for (const place of line) junctions.add(keyOf(place));
    const clashes = uses.map((count) => count / (routes.length + 1));
    for (const junction of junctions) {
      for (let bits = coloursAt.get(junction) ?? 0, colour = 0; bits > 0; bits >>= 1, colour++)
        clashes[colour] = (clashes[colour] ?? 0) + (bits & 1);
    }
    const best = clashes.indexOf(Math.min(...clashes));
    for (const junction of junctions) coloursAt.set(junction, (coloursAt.get(junction) ?? 0) | (1 << best));
    uses[best] = (uses[best] ?? 0) + 1;
    colours.set(route.vehicle, PALETTE[best] ?? "");
  }
  return colours;
}
