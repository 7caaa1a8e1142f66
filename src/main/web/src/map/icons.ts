import type { MapLibreMap } from "maplibre-gl";

const SIZE = 64;

/** Each is a list of SVG paths in a 64-pixel square, with a fill, a stroke and the stroke's width. Arrows point right. */
const ICONS: Record<string, [path: string, fill: string, stroke: string, width: number][]> = {
  chevron: [["M26 20 40 32 26 44", "#0000", "#fff", 7]],
  "dark-chevron": [["M26 20 40 32 26 44", "#0000", "#0b1017", 7]],
  arrow: [["M20 17 48 32 20 47 26 32Z", "#1c2733", "#fff", 3]],
  "one-way": [["M16 32H46M37 24 46 32 37 40", "#0000", "#7d8996", 4]],
  depot: [
    ["M8 8H56V56H8Z", "#1c2733", "#fff", 5],
    ["M20 44V30L32 20 44 30V44Z", "#fff", "#fff", 2],
  ],
  park: [
    ["M14 14H50V50H14Z", "#1d5fa8", "#fff", 4],
    ["M27 43V22H34A6 6 0 0 1 34 34H27", "#0000", "#fff", 5],
  ],
  closed: [
    ["M32 8A24 24 0 1 1 31.900 8Z", "#b3261e", "#fff", 5],
    ["M20 32H44", "#0000", "#fff", 8],
  ],
  truck: [
    ["M32 5A27 27 0 1 1 31.900 5Z", "#12345b", "#fff", 5],
    ["M32 15 45 45 32 38 19 45Z", "#fff", "#fff", 1],
  ],
  "late-truck": [
    ["M32 3 61 32 32 61 3 32Z", "#b3261e", "#fff", 4],
    ["M32 17 42 42 32 36 22 42Z", "#fff", "#fff", 1],
  ],
  here: [["M32 6 54 56 32 44 10 56Z", "#fff", "#0b1017", 5]],
};

export function addIcons(map: MapLibreMap): void {
  const canvas = Object.assign(document.createElement("canvas"), { width: SIZE, height: SIZE });
  const pen = canvas.getContext("2d", { willReadFrequently: true });
  if (!pen) return;
  for (const [name, paths] of Object.entries(ICONS)) {
    pen.clearRect(0, 0, SIZE, SIZE);
    for (const [path, fillStyle, strokeStyle, lineWidth] of paths) {
      Object.assign(pen, { fillStyle, strokeStyle, lineWidth, lineCap: "round", lineJoin: "round" });
      pen.fill(new Path2D(path));
      pen.stroke(new Path2D(path));
    }
    map.addImage(`arcfleet-${name}`, pen.getImageData(0, 0, SIZE, SIZE), { pixelRatio: 2 });
  }
}
