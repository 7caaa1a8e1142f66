import type { LonLat } from "../../api/schema";
import type { Streets } from "../../geo/streets";
import { MAJOR_CLASSES } from "../../map/BaseMap";
import { FONT } from "../../map/Overlay";
import type { Brush } from "../../map/Poster";
import { DAY } from "../map/CityMap";
import { ALARM, INK, type SiteMark } from "../map/marks";
import type { Route } from "../routes/routes";

interface Subject {
  streets: Streets;
  routes: Route[];
  colours: Map<string, string>;
  unserved: LonLat[][];
  names: SiteMark[];
  sites: SiteMark[];
}

/** A whole plan from afar, as its layers have it. Lines of one pixel are the quickest by far. */
export function paintPlan(
  { pen, pixelOf, stroke }: Brush,
  { streets, routes, colours, unserved, names, sites }: Subject,
): void {
  stroke(
    streets.segments.filter(({ roadClass }) => MAJOR_CLASSES.has(roadClass)).map(({ line }) => line),
    DAY.major,
    1,
  );
  for (const { vehicle, coarse } of routes) stroke(coarse.deadhead, colours.get(vehicle) ?? INK, 0.6, [2, 1.5]);
  for (const { vehicle, coarse } of routes) stroke(coarse.service, colours.get(vehicle) ?? INK, 1);
  stroke(unserved, ALARM, 2.2, [2, 1.5]);

  pen.setLineDash([]);
  Object.assign(pen, {
    font: `600 13px "${FONT}"`,
    textAlign: "center",
    fillStyle: INK,
    strokeStyle: "#fff",
    lineWidth: 4,
    lineJoin: "round",
  });
  const taken: { x: number; y: number; width: number }[] = [];
  const label = ({ name, at }: SiteMark, below: number): void => {
    const { x, y } = pixelOf(at);
    const box = { x, y: y + below, width: pen.measureText(name).width };
    if (
      taken.some((other) => Math.abs(other.y - box.y) < 18 && 2 * Math.abs(other.x - x) < other.width + box.width + 8)
    )
      return;
    taken.push(box);
    pen.strokeText(name, x, box.y);
    pen.fillText(name, x, box.y);
  };
  for (const site of sites) {
    const { x, y } = pixelOf(site.at);
    pen.strokeRect(x - 8, y - 8, 16, 16);
    pen.fillRect(x - 8, y - 8, 16, 16);
    taken.push({ x, y: y + 4, width: 16 });
    label(site, 26);
  }
  for (const name of names) label(name, 4);
}
