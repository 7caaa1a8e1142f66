/** Things that several of the dashboard's maps show. */
import { Popup } from "maplibre-gl";
import { type ReactNode, useEffect, useEffectEvent, useMemo, useState } from "react";
import { createPortal } from "react-dom";
import type { LonLat } from "../../api/schema";
import type { Segment } from "../../geo/streets";
import { useMap } from "../../map/MapView";
import { BOLD_FONT, byZoom, type Layer, lineFeature, Overlay, pointFeature, ROUND } from "../../map/Overlay";

export const INK = "#1c2733";
export const ALARM = "#b3261e";

/** An icon with the feature's name beneath it. Its features give the icon, and may give a heading. */
export const NAMED_ICON: Layer = {
  slot: "marks",
  type: "symbol",
  layout: {
    "icon-image": ["concat", "arcfleet-", ["get", "icon"]],
    "icon-size": 0.85,
    "icon-rotate": ["coalesce", ["get", "heading"], 0],
    "icon-allow-overlap": true,
    "text-field": ["get", "name"],
    "text-font": BOLD_FONT,
    "text-size": 12,
    "text-anchor": "top",
    "text-offset": [0, 1.25],
    "text-optional": true,
  },
  paint: { "text-color": INK, "text-halo-color": "#fff", "text-halo-width": 2 },
};

const SITE_LAYERS = [NAMED_ICON];

export interface SiteMark {
  name: string;
  at: LonLat;
  icon?: "depot" | "park";
}

export function Sites({ sites }: { sites: SiteMark[] }): ReactNode {
  const features = useMemo(
    () => sites.map(({ name, at, icon = "depot" }) => pointFeature(at, { name, icon })),
    [sites],
  );
  return <Overlay id="sites" features={features} layers={SITE_LAYERS} />;
}

const SELECTION_LAYERS: Layer[] = [
  { slot: "halo", type: "line", layout: ROUND, paint: { "line-color": INK, "line-width": byZoom(7, 13, 32) } },
  { slot: "halo", type: "line", layout: ROUND, paint: { "line-color": "#ffe66b", "line-width": byZoom(5, 11, 29) } },
];

/** A glow around the streets that the user has picked. */
export function Selected({ segments }: { segments: Segment[] }): ReactNode {
  const features = useMemo(() => segments.map((segment) => lineFeature(segment.line)), [segments]);
  return <Overlay id="selected" features={features} layers={SELECTION_LAYERS} />;
}

/** A card at a place. Its first button takes the focus, and Escape closes it. */
export function Callout({ at, onClose, children }: { at: LonLat; onClose(): void; children: ReactNode }): ReactNode {
  const map = useMap();
  const [content] = useState(() => Object.assign(document.createElement("div"), { className: "stack callout" }));
  const close = useEffectEvent(onClose);
  useEffect(() => {
    const popup = new Popup({ closeOnClick: false, maxWidth: "360px", offset: 10 });
    const closing = popup.setLngLat(at).setDOMContent(content).addTo(map).on("close", close);
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== "Escape") return;
      close();
      map.getCanvas().focus();
    };
    window.addEventListener("keydown", onKey);
    // A card that has grown may have to open to another side.
    const growth = new ResizeObserver(() => popup.setLngLat(at));
    growth.observe(content);
    return () => {
      window.removeEventListener("keydown", onKey);
      growth.disconnect();
      closing.unsubscribe();
      popup.remove();
    };
  }, [map, at, content]);
  return createPortal(children, content);
}

export interface Key {
  name: string;
  colour: string;
  shape?: "dashed" | "dotted" | "thin" | "dot";
}

export function Legend({ title, keys }: { title?: string; keys: Key[] }): ReactNode {
  return (
    <figure className="legend" aria-label="Legend">
      {title && <figcaption>{title}</figcaption>}
      {keys.map(({ name, colour, shape }) => (
        <span key={name}>
          <i className={shape} style={{ color: colour }} /> {name}
        </span>
      ))}
    </figure>
  );
}
