import type { Feature } from "geojson";
import type { ExpressionSpecification } from "maplibre-gl";
import { type ReactNode, useMemo } from "react";
import { byZoom, type Layer, linesFeature, Overlay } from "../../map/Overlay";
import type { Drawing } from "./routes";

const IS_SERVICE: ExpressionSpecification = ["get", "serves"];

/** Service is solid, and deadhead thin and dashed. Each lies on its own side of the street, so that both directions show. */
function layersOf(slot: "lines" | "focus", side: number, opacity: number): Layer[] {
  const bold = slot === "focus";
  const paint = { "line-color": ["get", "colour"] as ExpressionSpecification, "line-opacity": opacity };
  const arrowSize = 0.7;
  return [
    {
      slot,
      type: "line",
      filter: IS_SERVICE,
      paint: {
        ...paint,
        "line-width": bold ? byZoom(2.2, 3.2, 7) : byZoom(1, 2.2, 7),
        "line-offset": byZoom(0.3 * side, 1.2 * side, 4.5 * side),
      },
    },
    {
      slot,
      type: "line",
      filter: ["!", IS_SERVICE],
      paint: {
        ...paint,
        "line-width": bold ? byZoom(1.4, 1.7, 2.5) : byZoom(0.7, 1.1, 2.5),
        "line-offset": byZoom(1.5 * side, 4 * side, 11 * side),
        "line-dasharray": [2.5, 2],
      },
    },
    {
      slot,
      type: "symbol",
      minzoom: bold ? 13 : 14.5,
      filter: IS_SERVICE,
      layout: {
        "symbol-placement": "line",
        "symbol-spacing": 110,
        "icon-image": "arcfleet-arrow",
        "icon-size": arrowSize,
        "icon-offset": [0, (4 * side) / arrowSize],
        "icon-padding": 0,
        "icon-ignore-placement": true,
        "icon-allow-overlap": true,
      },
      paint: { "icon-opacity": opacity < 1 ? 0 : 0.9 },
    },
  ];
}

export function routeFeatures({ service, deadhead }: Drawing, colour: string | undefined): Feature[] {
  return [
    ...(service.length > 0 ? [linesFeature(service, { colour, serves: true })] : []),
    ...(deadhead.length > 0 ? [linesFeature(deadhead, { colour, serves: false })] : []),
  ];
}

interface Props {
  slot: "lines" | "focus";
  features: Feature[];
  side: number;
  opacity?: number;
}

export function RouteLayers({ slot, features, side, opacity = 1 }: Props): ReactNode {
  const layers = useMemo(() => layersOf(slot, side, opacity), [slot, side, opacity]);
  return <Overlay id={`routes-${slot}`} features={features} layers={layers} />;
}
