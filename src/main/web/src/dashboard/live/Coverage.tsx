import type { ExpressionSpecification } from "maplibre-gl";
import { type ReactNode, useEffect, useEffectEvent } from "react";
import type { Streets } from "../../geo/streets";
import { STREETS_SOURCE } from "../../map/BaseMap";
import { useMap } from "../../map/MapView";
import { byZoom, type Layer, ROUND } from "../../map/Overlay";
import { type Key, Legend } from "../map/marks";

const REPAINT_MILLIS = 2000;
const TO_DO_COLOUR = "#e08a00";
const CLEAR = "rgba(0,0,0,0)";

/** One hue from dark to light, which every eye can put in order. */
const AGES = [
  { hours: 1, name: "Under 1 h", colour: "#08306b" },
  { hours: 3, name: "1 to 3 h", colour: "#2171b5" },
  { hours: 8, name: "3 to 8 h", colour: "#5ba3d0" },
  { hours: 24, name: "8 to 24 h", colour: "#9ecae1" },
  { hours: Infinity, name: "Longer", colour: "#cfe1f2" },
];

const KEYS: Key[] = [...AGES, { name: "Still to do", colour: TO_DO_COLOUR, shape: "thin" }];

const stateOr = (name: string): ExpressionSpecification => ["to-color", ["coalesce", ["feature-state", name], CLEAR]];

/** They go on the base map, whose features take their colours as state, so that nothing is laid out again. */
export function coverageLayers(opacity: number): Layer[] {
  return [
    {
      slot: "lines",
      type: "line",
      layout: ROUND,
      paint: { "line-color": stateOr("age"), "line-width": byZoom(1.5, 4, 12), "line-opacity": opacity },
    },
    {
      slot: "lines",
      type: "line",
      paint: { "line-color": stateOr("toDo"), "line-width": byZoom(0.7, 1.5, 4), "line-opacity": opacity },
    },
  ];
}

interface Props {
  streets: Streets;
  times: Map<string, number>;
  now: number;
  /** The ids of the segments with work ahead. */
  toDo(): Set<string>;
}

/** Colours the streets by the time since their service. Only those whose colour changes are touched. */
export function Coverage({ streets, times, now, toDo }: Props): ReactNode {
  const map = useMap();
  const repaint = useEffectEvent((painted: Map<number, string>) => {
    const ahead = toDo();
    for (const { id, index } of streets.segments) {
      const served = times.get(id);
      const age = served === undefined ? undefined : AGES.find(({ hours }) => now / 1000 - served < hours * 3600);
      const state = { age: age?.colour ?? CLEAR, toDo: ahead.has(id) ? TO_DO_COLOUR : CLEAR };
      if ((painted.get(index) ?? CLEAR + CLEAR) !== state.age + state.toDo) {
        painted.set(index, state.age + state.toDo);
        map.setFeatureState({ source: STREETS_SOURCE, id: index }, state);
      }
    }
  });
  useEffect(() => {
    const painted = new Map<number, string>();
    repaint(painted);
    const timer = setInterval(() => repaint(painted), REPAINT_MILLIS);
    return () => clearInterval(timer);
  }, []);
  return <Legend title="Since service" keys={KEYS} />;
}
