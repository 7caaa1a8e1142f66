import { type ComponentProps, type ReactNode, useMemo, useState } from "react";
import type { LonLat, PlanFigures } from "../../api/schema";
import { boundsOf, chained, metresBetween } from "../../geo/geometry";
import { BOLD_FONT, byZoom, type Layer, linesFeature, Overlay, pointFeature, ROUND } from "../../map/Overlay";
import type { Brush } from "../../map/Poster";
import { CityMap } from "../map/CityMap";
import { ALARM, INK, Legend, NAMED_ICON, type SiteMark, Sites } from "../map/marks";
import { ColouredRoutes } from "../routes/ColouredRoutes";
import { RouteLayers, routeFeatures } from "../routes/RouteLayers";
import { drawingOf, linesOf, momentOf, type Route } from "../routes/routes";
import { paintPlan } from "./planPoster";
import type { UnservedLine } from "./planQueries";
import { Timeline } from "./Timeline";

const DIMMED = 0.16;
const FADED = 0.4;
const SAMPLE_EVERY = 8;

/** The layers of a smaller network are ready soon enough. */
const CITY_SEGMENTS = 3000;

const UNSERVED_LAYERS: Layer[] = [
  { slot: "focus", type: "line", paint: { "line-color": "#fff", "line-width": byZoom(3, 6, 12) } },
  {
    slot: "focus",
    type: "line",
    layout: ROUND,
    paint: { "line-color": ALARM, "line-width": byZoom(2.2, 4, 8), "line-dasharray": [0, 1.6] },
  },
  {
    slot: "focus",
    type: "circle",
    filter: ["==", ["geometry-type"], "Point"],
    paint: { "circle-color": ALARM, "circle-radius": 5 },
  },
];

const NAME_LAYERS: Layer[] = [
  {
    slot: "marks",
    type: "symbol",
    maxzoom: 15.5,
    layout: { "text-field": ["get", "name"], "text-font": BOLD_FONT, "text-size": 13 },
    paint: { "text-color": INK, "text-halo-color": "#fff", "text-halo-width": 2.5 },
  },
];

const TRUCK_LAYERS = [NAMED_ICON];

interface Props extends ComponentProps<typeof CityMap> {
  figures: PlanFigures;
  routes: Route[];
  unserved: UnservedLine[];
  colours: Map<string, string>;
  focus?: string;
  /** Whether the routes step back, so that glowing streets stand out. */
  faded: boolean;
  onFocus(vehicle: string | undefined): void;
}

/** The map of a plan above its timeline. While it is played back, a route in focus is drawn only up to the time shown. */
export function PlanStage(props: Props): ReactNode {
  const { figures, routes, unserved, colours, focus, faded, onFocus, children, ...map } = props;
  const [time, setTime] = useState<number>();
  const focused = routes.find((route) => route.vehicle === focus);
  const whole = useMemo(() => boundsOf(linesOf(routes)), [routes]);

  const inFocus = useMemo(() => {
    const moment = focused && time !== undefined ? momentOf(focused, time) : undefined;
    const steps = focused?.steps ?? [];
    const shown = moment
      ? [
          ...steps.slice(0, moment.index),
          { action: moment.step.action, segment: moment.step.segment, line: moment.driven },
        ]
      : steps;
    return routeFeatures(drawingOf(shown), colours.get(focused?.vehicle ?? ""));
  }, [focused, colours, time]);
  const shownRoutes = useMemo(() => (focused ? [focused] : routes), [focused, routes]);
  const trucks = useMemo(
    () =>
      shownRoutes.flatMap((route) => {
        const moment = time === undefined ? undefined : momentOf(route, time);
        return moment ? [pointFeature(moment.at, { name: route.vehicle, icon: "truck", heading: moment.heading })] : [];
      }),
    [shownRoutes, time],
  );
  const isStill = time === undefined;
  const centres = useMemo(
    () => shownRoutes.flatMap((route) => centreOf(route).map((at) => ({ name: route.vehicle, at }))),
    [shownRoutes],
  );
  const names = useMemo(
    () => (isStill ? centres : []).map(({ name, at }) => pointFeature(at, { name })),
    [centres, isStill],
  );
  const leftOut = useMemo(() => {
    const lines = unserved.map(({ line }) => line);
    const points = lines.filter((line) => line.length === 1).flat();
    return lines.length === 0
      ? []
      : [linesFeature(chained(lines.filter((line) => line.length > 1))), ...points.map((at) => pointFeature(at))];
  }, [unserved]);
  const sites = useMemo(() => sitesOf(routes), [routes]);

  const layers = (
    <>
      {" "}
      <ColouredRoutes
        slot="lines"
        routes={routes}
        colours={colours}
        side={map.streets.side}
        opacity={focused ? DIMMED : faded ? FADED : 1}
      />
      <RouteLayers slot="focus" features={inFocus} side={map.streets.side} />
      <Overlay id="unserved" features={leftOut} layers={UNSERVED_LAYERS} />
      <Overlay id="route-names" features={names} layers={NAME_LAYERS} />
      <Sites sites={sites} />
    </>
  );
  const poster = {
    children: layers,
    isOutdated: map.streets.segments.length < CITY_SEGMENTS || focused !== undefined || faded || !isStill,
    paint: (brush: Brush) =>
      paintPlan(brush, {
        streets: map.streets,
        routes,
        colours,
        unserved: unserved.map(({ line }) => line),
        names: centres,
        sites,
      }),
  };

  return (
    <>
      {" "}
      <CityMap {...map} poster={poster} covered view={map.view ?? whole}>
        <Overlay id="trucks" features={trucks} layers={TRUCK_LAYERS} />
        <Legend
          keys={[
            { name: "Service", colour: colours.get(focus ?? "") ?? INK },
            { name: "Deadhead", colour: colours.get(focus ?? "") ?? INK, shape: "dashed" },
            { name: "Unserved", colour: ALARM, shape: "dotted" },
          ]}
        />
        {focused && (
          <p className="map-note">
            <b>{focus}</b>
            <button type="button" className="link" onClick={() => onFocus(undefined)}>
              Show all routes
            </button>
          </p>
        )}
        {children}
      </CityMap>
      {routes.length > 0 && <Timeline {...{ figures, routes, colours, focus, onFocus, time }} onTime={setTime} />}
    </>
  );
}

/** The place on a route's work that is nearest to the middle of it, if it has work. */
function centreOf(route: Route): LonLat[] {
  const places = route.coarse.service.flatMap((line) => line.filter((_, index) => index % SAMPLE_EVERY === 0));
  const median = (axis: 0 | 1): number =>
    Float64Array.from(places, (place) => place[axis]).sort()[places.length >> 1] ?? 0;
  const middle: LonLat = [median(0), median(1)];
  const away = places.map((place) => metresBetween(middle, place));
  const nearest = away.indexOf(away.reduce((least, each) => Math.min(least, each), Infinity));
  return places.slice(nearest, nearest + 1);
}

/** Where routes end, and where they reload. A day that begins in the office is a carrier's, whose loops start there. */
function sitesOf(routes: Route[]): SiteMark[] {
  const sites = new Map<string, SiteMark>();
  const note = (mark: Omit<SiteMark, "at">, at?: LonLat): unknown => at && sites.set(String(at), { ...mark, at });
  const walks = routes.some(({ steps }) => steps[0]?.action === "office");
  for (const { line } of routes.flatMap(({ steps }) => steps.filter((step) => step.action === "reload"))) {
    note(walks ? { name: "", icon: "park" } : { name: "Reload" }, line[0]);
  }
  for (const { steps } of routes) note({ name: "Depot" }, steps.at(-1)?.line.at(-1));
  return [...sites.values()];
}
