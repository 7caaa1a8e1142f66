import "maplibre-gl/dist/maplibre-gl.css";
import "./map.css";
import { type MapLibreMap, type MapOptions, prewarm, type StyleSpecification, setWorkerUrl } from "maplibre-gl";
import workerUrl from "maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url";
import { createContext, type ReactNode, use, useEffect, useEffectEvent, useRef, useState } from "react";
import { addIcons } from "./icons";
import { PatientMap } from "./PatientMap";

setWorkerUrl(workerUrl);
prewarm();

/** Layers lie in this order, from the bottom up, whenever they are added. */
export const SLOTS = ["streets", "halo", "lines", "focus", "labels", "marks"] as const;

const MapContext = createContext<MapLibreMap | undefined>(undefined);

/** The map that the component is a child of. */
export function useMap(): MapLibreMap {
  const map = use(MapContext);
  if (!map) throw new Error("A layer needs a map around it.");
  return map;
}

interface Props {
  label: string;
  background: string;
  /** What to draw beneath the network. */
  baseStyle?: StyleSpecification;
  /** Read once, when the map is made. */
  options: Partial<MapOptions>;
  children: ReactNode;
}

/** A map that needs no tile or font server. The frame's aria-busy is false once all of it is drawn. */
export function MapView({ label, background, baseStyle, options, children }: Props): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<MapLibreMap>();
  const [failed, setFailed] = useState(false);

  const create = useEffectEvent((container: HTMLElement) => {
    const style: StyleSpecification = {
      version: 8,
      sources: baseStyle?.sources ?? {},
      ...(baseStyle?.sprite && { sprite: baseStyle.sprite }),
      layers: [
        ...(baseStyle?.layers ?? []),
        ...SLOTS.map((id) => ({ id: `slot-${id}`, type: "background", layout: { visibility: "none" } }) as const),
      ],
    };
    const locale = { "Map.Title": label };
    return new PatientMap({ container, style, locale, fadeDuration: 0, renderWorldCopies: false, ...options });
  });

  useEffect(() => {
    const container = frame.current;
    if (!container) return;
    let made: MapLibreMap;
    try {
      made = create(container);
    } catch {
      setFailed(true);
      return;
    }
    made.once("style.load", () => {
      addIcons(made);
      setMap(made);
    });

    // The layers take themselves off first.
    return () => queueMicrotask(() => made.remove());
  }, []);

  // Only now has it its children, without which it is not drawn.
  useEffect(() => {
    map?.on("dataloading", () => frame.current?.setAttribute("aria-busy", "true"));
    map?.on("idle", () => frame.current?.setAttribute("aria-busy", "false"));
    map?.triggerRepaint();
  }, [map]);

  return (
    <div className="map-frame" style={{ background }}>
      <div ref={frame} className="map" aria-busy={!failed} />
      {failed && <p className="map-failure">This browser cannot draw the map, which needs WebGL. All else works.</p>}
      {map && <MapContext value={map}>{children}</MapContext>}
    </div>
  );
}
