import type { ExpressionSpecification } from "maplibre-gl";
import { type ReactNode, useEffect, useMemo } from "react";
import type { LonLat } from "../../api/schema";
import { bearing, boundsOf } from "../../geo/geometry";
import type { Streets } from "../../geo/streets";
import { BaseMap, type Theme } from "../../map/BaseMap";
import { MapView, useMap } from "../../map/MapView";
import { type Layer, lineFeature, Overlay, pointFeature, ROUND } from "../../map/Overlay";
import type { Course } from "../progress/course";
import { useTexts } from "../texts";

const NIGHT: Theme = { background: "#0b1017", minor: "#27313d", major: "#46566a", text: "#c3ccd6", textSize: 14 };
const ZOOM = 16.2;
const GLIDE_MILLIS = 900;

/** The camera takes its heading from this much of the way behind, so that a turn looks like one until it is made. */
const LOOK_METRES = 15;

const IS_LINE: ExpressionSpecification = ["==", ["geometry-type"], "LineString"];
const SERVES: ExpressionSpecification = ["==", ["get", "serves"], true];

/** Service is wide and yellow, a blocked street red, and the rest narrow, blue and dashed. */
const LAYERS: Layer[] = [
  {
    slot: "lines",
    type: "line",
    filter: ["all", IS_LINE, ["!", SERVES]],
    paint: { "line-color": "#6cb8ff", "line-width": 7, "line-dasharray": [1.6, 0.9] },
  },
  { slot: "lines", type: "line", filter: SERVES, layout: ROUND, paint: { "line-color": "#ffc845", "line-width": 15 } },
  {
    slot: "lines",
    type: "symbol",
    filter: ["all", SERVES, ["!", ["get", "comingBack"]]],
    layout: {
      "symbol-placement": "line",
      "symbol-spacing": 44,
      "icon-image": "arcfleet-dark-chevron",
      "icon-size": 0.65,
      "icon-allow-overlap": true,
      "icon-ignore-placement": true,
    },
  },
  {
    slot: "lines",
    type: "line",
    filter: ["==", ["get", "isBlocked"], true],
    paint: { "line-color": "#ff5a47", "line-width": 15 },
  },
  {
    slot: "marks",
    type: "symbol",
    filter: ["!", IS_LINE],
    layout: {
      "icon-image": "arcfleet-here",
      "icon-size": 1.35,
      "icon-rotate": ["get", "heading"],
      "icon-rotation-alignment": "map",
      "icon-allow-overlap": true,
    },
  },
];

interface Props {
  course: Course;
  streets?: Streets;
  along: number;
  astray?: LonLat;
  wayBack?: LonLat[];
  skipped: number[];
  blocked: number[];
}

/** Only the next stretch, with the way ahead pointing up. It takes no touch, so a glove cannot lose the place. */
export function DriveMap({ course, streets, along, astray, wayBack, skipped, blocked }: Props): ReactNode {
  const { t } = useTexts();
  const here = useMemo(() => course.at(along), [course, along]);
  const heading = along > LOOK_METRES ? bearing(course.at(along - LOOK_METRES).at, here.at) : here.heading;
  const features = useMemo(() => {
    const seen = new Set<string | undefined>();
    const lines = course.stretchAhead(along).map(({ step, line }) => {
      const { action, segment } = course.steps[step] ?? {};
      const isBlocked = blocked.includes(step);
      const serves = action === "serve" && !skipped.includes(step) && !isBlocked;
      const look = { serves, isBlocked, comingBack: seen.has(segment) };
      seen.add(segment);
      return lineFeature(line, look);
    });
    const back = wayBack ? [lineFeature(wayBack, { serves: false })] : [];
    const facing = astray ? bearing(wayBack?.[0] ?? astray, wayBack?.[1] ?? here.at) : here.heading;
    return [...back, ...lines, pointFeature(astray ?? here.at, { heading: facing })];
  }, [course, along, astray, wayBack, skipped, blocked, here]);
  return (
    <MapView
      label={t("app.map")}
      background={NIGHT.background}
      options={{
        center: here.at,
        zoom: ZOOM,
        bearing: heading,
        interactive: false,
        attributionControl: { compact: false },
      }}
    >
      {streets && <BaseMap streets={streets} theme={NIGHT} />}
      <Overlay id="ahead" features={features} layers={LAYERS} />
      <Camera at={here.at} heading={heading} astray={astray} wayBack={wayBack} />
    </MapView>
  );
}

/** The vehicle sits low on the screen. Off the route, the view takes in the place where that goes on. */
function Camera({
  at,
  heading,
  astray,
  wayBack,
}: {
  at: LonLat;
  heading: number;
  astray?: LonLat;
  wayBack?: LonLat[];
}): null {
  const map = useMap();
  useEffect(() => {
    const glide = { duration: GLIDE_MILLIS, easing: (share: number) => share };
    const both = astray && boundsOf([[astray, at], wayBack ?? []]);
    if (both)
      map.fitBounds(both, {
        ...glide,
        padding: Math.min(60, map.getCanvas().clientHeight / 4),
        maxZoom: ZOOM,
        linear: true,
        bearing: map.getBearing(),
      });
    else
      map.easeTo({ ...glide, center: at, bearing: heading, zoom: ZOOM, offset: [0, map.getCanvas().clientHeight / 4] });
  }, [map, at, heading, astray, wayBack]);
  return null;
}
