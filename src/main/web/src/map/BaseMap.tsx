import type { ExpressionSpecification } from "maplibre-gl";
import { type ReactNode, useMemo } from "react";
import { chained, thinned } from "../geo/geometry";
import type { Streets } from "../geo/streets";
import { FONT, type Layer, linesFeature, Overlay } from "./Overlay";
import { useWasClose } from "./useWasClose";

export interface Theme {
  background: string;
  minor: string;
  major: string;
  text: string;
  textSize: number;
}

export const MAJOR_CLASSES = new Set(["motorway", "trunk", "primary", "secondary", "tertiary"]);
const COARSE_METRES = 6;
const SIDE_STREET_ZOOM = 11.5;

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
      layout: { "line-sort-key": pick(1, 0) },
      paint: {
        "line-color": pick(theme.major, theme.minor),
        "line-width": [
          "interpolate",
          ["exponential", 1.3],
          ["zoom"],
          11,
          pick(1.8, 0.6),
          14,
          pick(5.5, 2),
          17.5,
          pick(22, 13),
        ],
      },
    },
    {
      slot: "streets",
      type: "symbol",
      minzoom: 16,
      filter: ["get", "oneWay"],
      layout: { "symbol-placement": "line", "symbol-spacing": 160, "icon-image": "arcfleet-one-way", "icon-size": 0.7 },
    },
    names(false),
    names(true),
  ];
}

/** The imported network with its names. Where it lies beneath routes, a wide view has only its main roads. */
export function BaseMap({ streets, theme, beneath }: { streets: Streets; theme: Theme; beneath?: boolean }): ReactNode {
  const hasClasses = useMemo(() => streets.segments.some(({ roadClass }) => MAJOR_CLASSES.has(roadClass)), [streets]);
  const showsAll = useWasClose(SIDE_STREET_ZOOM) || !beneath || !hasClasses;
  const close = useWasClose();
  const features = useMemo(() => {
    // From afar, neither names nor one-ways show.
    const alike = Map.groupBy(
      streets.segments.filter(({ roadClass }) => showsAll || MAJOR_CLASSES.has(roadClass)),
      ({ street, roadClass, oneWay }) => (close ? `${roadClass} ${oneWay} ${street}` : roadClass),
    );
    return [...alike.values()].map((segments) => {
      const { street, roadClass = "", oneWay = 0 } = segments[0] ?? {};
      const major = MAJOR_CLASSES.has(roadClass);
      const lines = chained(segments.map(({ line }) => line));
      return close
        ? linesFeature(oneWay < 0 ? lines.map((line) => line.reverse()) : lines, {
            street,
            major,
            oneWay: oneWay !== 0,
          })
        : linesFeature(
            lines.map((line) => thinned(line, COARSE_METRES)),
            { street: "", major, oneWay: false },
          );
    });
  }, [streets, close, showsAll]);
  const layers = useMemo(() => layersOf(theme), [theme]);
  return <Overlay id="arcfleet-streets" features={features} layers={layers} attribution={streets.credit} />;
}
