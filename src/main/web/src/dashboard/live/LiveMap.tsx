import { type ReactNode, useMemo, useState } from "react";
import type { Condition } from "../../api/events";
import type { LonLat, UnservedWork, VehicleProgress } from "../../api/schema";
import { duration } from "../../common/times";
import type { Bounds } from "../../geo/geometry";
import { middleOf } from "../../geo/geometry";
import { type Segment, type Streets, streetName } from "../../geo/streets";
import { byZoom, type Layer, lineFeature, Overlay, pointFeature, ROUND } from "../../map/Overlay";
import { CityMap } from "../map/CityMap";
import { ALARM, Callout, NAMED_ICON, Selected } from "../map/marks";
import type { Found } from "../map/StreetSearch";
import type { SolvedPlan } from "../queries";
import { RouteLayers, routeFeatures } from "../routes/RouteLayers";
import { drawingOf, type Route } from "../routes/routes";
import { Coverage } from "./Coverage";
import { ClosureButtons } from "./closures";
import { stepsAhead, useCoverage } from "./liveState";
import { isLate } from "./troubles";

const FOCUS_COLOUR = "#009e73";

const TRUCK_LAYERS = [NAMED_ICON];

const CLOSURE_LAYERS: Layer[] = [
  { slot: "focus", type: "line", layout: ROUND, paint: { "line-color": ALARM, "line-width": byZoom(3, 6, 14) } },
  {
    slot: "marks",
    type: "symbol",
    filter: ["==", ["geometry-type"], "Point"],
    layout: { "icon-image": "arcfleet-closed", "icon-size": 0.7, "icon-allow-overlap": true },
  },
];

interface Props {
  plan: SolvedPlan;
  streets: Streets;
  vehicles: VehicleProgress[];
  routes: Map<string, Route>;
  closures: Condition[];
  unserved?: UnservedWork[];
  missingTheirCycle?: string[];
  now: number;
  view?: Bounds;
  focus?: string;
  onFocus(vehicle: string | undefined): void;
}

export function LiveMap(props: Props): ReactNode {
  const { plan, streets, vehicles, routes, closures, unserved, missingTheirCycle, now, view, focus, onFocus } = props;
  const reasons = useMemo(
    () => new Map(unserved?.flatMap(({ reason, tasks }) => tasks.map(({ segment }) => [segment, reason] as const))),
    [unserved],
  );
  const overdue = useMemo(() => new Set(missingTheirCycle), [missingTheirCycle]);
  const times = useCoverage(plan.program);
  const [picked, setPicked] = useState<{ at: LonLat; segment: Segment }>();
  const pickedOnly = useMemo(() => (picked ? [picked.segment] : []), [picked]);
  const trucks = useMemo(
    () =>
      vehicles.flatMap((vehicle) => {
        const { lon, lat, heading = 0 } = vehicle;
        const look = { name: vehicle.vehicle, heading, icon: isLate(vehicle) ? "late-truck" : "truck" };
        return lon === undefined || lat === undefined ? [] : [pointFeature([lon, lat], look)];
      }),
    [vehicles],
  );
  const closed = useMemo(
    () =>
      closures.flatMap((closure) => {
        const lines = streets.withIds(closure.segments).map(({ line }) => line);
        const middle = lines[lines.length >> 1];
        return [...lines.map((line) => lineFeature(line)), ...(middle ? [pointFeature(middleOf(middle))] : [])];
      }),
    [closures, streets],
  );
  const focused = vehicles.find(({ vehicle }) => vehicle === focus);
  const ahead = useMemo(
    () => routeFeatures(drawingOf(focused ? stepsAhead(focused, routes) : []), FOCUS_COLOUR),
    [focused, routes],
  );
  const toDo = (): Set<string> =>
    new Set(
      vehicles
        .flatMap((vehicle) => stepsAhead(vehicle, routes))
        .filter((step) => step.action === "serve")
        .map((step) => step.segment),
    );

  const onPoint = (at: LonLat, reach: number): void => {
    const segment = streets.nearest(at, reach);
    setPicked(segment && { at, segment });
  };
  const onFound = ({ segments }: Found): void => {
    const segment = segments[segments.length >> 1];
    setPicked(segment && { at: middleOf(segment.line), segment });
  };
  const served = picked && times.get(picked.segment.id);
  return (
    <CityMap {...{ streets, view, onPoint, onFound }} covered>
      <Coverage {...{ streets, times, now, toDo, overdue }} unserved={reasons} faded={focused !== undefined} />
      <RouteLayers slot="focus" features={ahead} side={streets.side} />
      <Overlay id="closures" features={closed} layers={CLOSURE_LAYERS} />
      <Overlay id="trucks" features={trucks} layers={TRUCK_LAYERS} />
      <Selected segments={pickedOnly} />
      {focused && (
        <p className="map-note">
          What <b>{focus}</b> has ahead
          <button type="button" className="link" onClick={() => onFocus(undefined)}>
            Show all
          </button>
        </p>
      )}
      {picked && (
        <Callout at={picked.at} onClose={() => setPicked(undefined)}>
          <header>
            <h3>{streetName(picked.segment.street)}</h3>
            <p className="quiet">
              {served === undefined ? "Not served yet" : `Served ${duration(Math.max(0, now / 1000 - served))} ago`}
            </p>
            {overdue.has(picked.segment.id) && <p>It is going to miss its cycle.</p>}
            {reasons.has(picked.segment.id) && <p>Unserved: {reasons.get(picked.segment.id)}</p>}
          </header>
          <ClosureButtons
            {...{ streets, closures }}
            segment={picked.segment}
            network={plan.network}
            zone={plan.figures.zone}
            onDone={() => setPicked(undefined)}
          />
        </Callout>
      )}
    </CityMap>
  );
}
