import { type ReactNode, useMemo } from "react";
import type { Condition } from "../../api/events";
import type { UnservedWork, VehicleProgress } from "../../api/schema";
import type { Bounds } from "../../geo/geometry";
import { middleOf } from "../../geo/geometry";
import type { Streets } from "../../geo/streets";
import { byZoom, type Layer, lineFeature, Overlay, pointFeature, ROUND } from "../../map/Overlay";
import { CityMap } from "../map/CityMap";
import { ALARM, Callout, NAMED_ICON, Selected } from "../map/marks";
import { StreetCard, usePicking } from "../map/StreetCard";
import type { SolvedPlan } from "../queries";
import { RouteLayers, routeFeatures } from "../routes/RouteLayers";
import { drawingOf, type Route } from "../routes/routes";
import { Coverage } from "./Coverage";
import { ClosureButtons, isShut } from "./closures";
import { isPlanned } from "./hours";
import { stepsAhead, useCoverage } from "./liveState";
import { isLate } from "./troubles";

const SLOWED_COLOUR = "#7a4b00";
const FOCUS_COLOUR = "#009e73";

const TRUCK_LAYERS = [NAMED_ICON];

const CLOSURE_LAYERS: Layer[] = [
  {
    slot: "focus",
    type: "line",
    layout: ROUND,
    paint: {
      "line-color": ["case", ["==", ["get", "isClosed"], true], ALARM, SLOWED_COLOUR],
      "line-width": byZoom(3, 6, 14),
    },
  },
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
  const leftOut = useMemo(
    () => new Set(unserved?.flatMap(({ tasks }) => tasks.map(({ segment }) => segment))),
    [unserved],
  );
  const overdue = useMemo(() => new Set(missingTheirCycle), [missingTheirCycle]);
  const times = useCoverage(plan.program);
  const { picked, glowing, pick, onPoint, onFound } = usePicking(streets);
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
        const isClosed = isShut(closure, now);
        if (isPlanned(closure, now)) return [];
        const lines = streets.withIds(closure.segments).map(({ line }) => line);
        const middle = lines[lines.length >> 1];
        return [
          ...lines.map((line) => lineFeature(line, { isClosed })),
          ...(middle && isClosed ? [pointFeature(middleOf(middle))] : []),
        ];
      }),
    [closures, streets, now],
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

  return (
    <CityMap {...{ streets, view, onPoint, onFound }} covered>
      <Coverage {...{ streets, times, now, toDo, overdue }} unserved={leftOut} faded={focused !== undefined} />
      <RouteLayers slot="focus" features={ahead} side={streets.side} />
      <Overlay id="closures" features={closed} layers={CLOSURE_LAYERS} />
      <Overlay id="trucks" features={trucks} layers={TRUCK_LAYERS} />
      <Selected segments={glowing} />
      {focused && (
        <p className="map-note">
          What <b>{focus}</b> has ahead
          <button type="button" className="link" onClick={() => onFocus(undefined)}>
            Show all
          </button>
        </p>
      )}
      {picked && (
        <Callout at={picked.at} onClose={() => pick()}>
          <StreetCard program={plan.program} plan={plan.id} segment={picked.segment} onVehicle={onFocus} />
          {overdue.has(picked.segment.id) && <p>It is going to miss its cycle.</p>}
          <ClosureButtons
            {...{ streets, closures, now }}
            segment={picked.segment}
            network={plan.network}
            zone={plan.figures.zone}
            onDone={() => pick()}
          />
        </Callout>
      )}
    </CityMap>
  );
}
