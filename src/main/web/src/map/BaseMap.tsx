import type { ExpressionSpecification } from "maplibre-gl";
import { type ReactNode, useMemo } from "react";
import type { Streets } from "../geo/streets";
import { FONT, type Layer, lineFeature, Overlay, ROUND } from "./Overlay";

export const STREETS_SOURCE = "arcfleet-streets";

export interface Theme {
  background: string;
  minor: string;
  major: string;
  text: string;
  textSize: number;
}

const MAJOR_CLASSES = new Set(["motorway", "trunk", "primary", "secondary", "tertiary"]);
const ATTRIBUTION = "Streets from OpenStreetMap are © OpenStreetMap contributors";

function layersOf(theme: Theme): Layer[] {
  const pick = <T extends string | number>(major: T, minor: T): ExpressionSpecification => [
    "case",
    ["get", "major"],
    major,
    minor,
  ];
  const names = (major: boolean): Layer => ({
    slot: "labels",
    type: "symbol",
    minzoom: major ? 13 : 14.5,
    filter: ["==", ["get", "major"], major],
    layout: {
      "symbol-placement": "line",
      "symbol-spacing": 350,
      "text-field": ["get", "street"],
      "text-font": FONT,
      "text-size": theme.textSize,
      "text-offset": [0, -1.15],
    },
    paint: { "text-color": theme.text, "text-halo-color": theme.background, "text-halo-width": 1.6 },
  });
  return [
    {
      slot: "streets",
      type: "line",
      layout: ROUND,
      paint: {
        "line-color": pick(theme.major, theme.minor),
        "line-width": [
          "interpolate",
          ["exponential", 1.3],
          ["zoom"],
          11,
          pick(1.2, 0.6),
          14,
          pick(3.5, 2),
          17.5,
          pick(18, 13),
        ],
      },
    },
    {
      slot: "streets",
      type: "symbol",
      minzoom: 16,
      filter: ["get", "oneWay"],
      layout: { "symbol-placement": "line-center", "icon-image": "arcfleet-one-way", "icon-size": 0.7 },
    },
    names(false),
    names(true),
  ];
}

/** The imported network with its names. More layers may colour it by the state of its features. */
export function BaseMap(props: { streets: Streets; theme: Theme; more?: Layer[] }): ReactNode {
  const { streets, theme, more } = props;
  const features = useMemo(
    () =>
      streets.segments.map(({ index, street, roadClass, oneWay, line }) => ({
        ...lineFeature(oneWay < 0 ? line.toReversed() : line, {
          street,
          major: MAJOR_CLASSES.has(roadClass),
          oneWay: oneWay !== 0,
        }),
        id: index,
      })),
    [streets],
  );
  const layers = useMemo(() => [...layersOf(theme), ...(more ?? [])], [theme, more]);
  return <Overlay id={STREETS_SOURCE} features={features} layers={layers} attribution={ATTRIBUTION} />;
}
