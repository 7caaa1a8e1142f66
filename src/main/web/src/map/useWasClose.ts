import { useEffect, useState } from "react";
import { useMap } from "./MapView";

/** Farther out, a pixel spans 6 m or more, and lines can do without most of their points. */
const DETAIL_ZOOM = 13;

/** Whether the map has ever been zoomed in so far. What shows only from there need not be prepared before. */
export function useWasClose(zoom = DETAIL_ZOOM): boolean {
  const map = useMap();
  const [wasClose, setWasClose] = useState(() => map.getZoom() >= zoom);
  useEffect(() => map.on("zoomend", () => setWasClose((was) => was || map.getZoom() >= zoom)).unsubscribe, [map, zoom]);
  return wasClose;
}
