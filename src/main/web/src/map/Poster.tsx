import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import type { LonLat } from "../api/schema";
import { useMap } from "./MapView";

/** The map's own layers take over after this time, if nothing has called for them before. */
const HANDOVER_MILLIS = 2500;

/** Draws on a canvas, with places put where the map has them. */
export interface Brush {
  pen: CanvasRenderingContext2D;
  pixelOf(place: LonLat): { x: number; y: number };
  stroke(lines: LonLat[][], colour: string, width: number, dashes?: number[]): void;
}

interface Props {
  paint(brush: Brush): void;
  /** Whether the layers have something to show that the picture lacks. */
  isOutdated: boolean;
  /** The layers. */
  children: ReactNode;
}

/**
 * The first picture of a city, painted at once. To cut its lines into tiles and compile their shaders takes longer than all else
 * on the page together. The layers come when they are wanted, and the picture stays until they are drawn.
 */
export function Poster({ paint, isOutdated, children }: Props): ReactNode {
  const map = useMap();
  const [isWanted, setWanted] = useState(false);
  const canvas = useRef<HTMLCanvasElement>(null);
  const paintOnce = useEffectEvent(paint);
  const isLate = useEffectEvent(() => isWanted);
  if (isOutdated && !isWanted) setWanted(true);

  useEffect(() => {
    const { width, height, clientWidth } = map.getCanvas();
    const picture = Object.assign(document.createElement("canvas"), { width, height, className: "poster" });
    const pen = picture.getContext("2d", { willReadFrequently: true });
    if (pen && !isLate()) {
      pen.scale(width / clientWidth, width / clientWidth);
      paintOnce(brushOf(pen, map));
    }
    map.getCanvas().before(picture);
    canvas.current = picture;
    const want = (): void => setWanted(true);
    const timer = setTimeout(want, HANDOVER_MILLIS);
    const moves = map.on("movestart", () => {
      picture.remove();
      want();
    });
    map.getContainer().addEventListener("pointermove", want);
    return () => {
      clearTimeout(timer);
      moves.unsubscribe();
      map.getContainer().removeEventListener("pointermove", want);
      picture.remove();
    };
  }, [map]);

  useEffect(() => {
    if (isWanted) map.once("idle", () => canvas.current?.remove());
  }, [map, isWanted]);
  return isWanted && children;
}

function brushOf(pen: CanvasRenderingContext2D, map: ReturnType<typeof useMap>): Brush {
  const north = (lat: number): number => Math.asinh(Math.tan((lat * Math.PI) / 180));
  const centre = map.getCenter();
  const origin = map.project(centre);
  const perDegree = map.project([centre.lng + 1, centre.lat]).x - origin.x;
  const [top, perRadian] = [north(centre.lat), (perDegree * 180) / Math.PI];
  const pixelOf: Brush["pixelOf"] = (place) => ({
    x: origin.x + (place[0] - centre.lng) * perDegree,
    y: origin.y + (top - north(place[1])) * perRadian,
  });
  const stroke: Brush["stroke"] = (lines, colour, width, dashes = []) => {
    pen.beginPath();
    for (const line of lines) {
      let last: { x: number; y: number } | undefined;
      line.forEach((place, index) => {
        const at = pixelOf(place);
        if (!last) pen.moveTo(at.x, at.y);
        else if (Math.abs(at.x - last.x) + Math.abs(at.y - last.y) > 1 || index === line.length - 1)
          pen.lineTo(at.x, at.y);
        else return;
        last = at;
      });
    }
    pen.setLineDash(dashes);
    Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineJoin: "bevel" }).stroke();
  };
  return { pen, pixelOf, stroke };
}
