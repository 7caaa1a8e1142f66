import type { ExpressionSpecification } from "maplibre-gl";
import { type ReactNode, useEffect, useEffectEvent, useMemo } from "react";
import type { Streets } from "../../geo/streets";
import { MAJOR_CLASSES } from "../../map/BaseMap";

import { useMap } from "../../map/MapView";
import { byZoom, type Layer, lineFeature, Overlay } from "../../map/Overlay";
import { type Key, Legend } from "../map/marks";

const SOURCE = "coverage";
const REPAINT_MILLIS = 2000;
const TO_DO_COLOUR = "#e08a00";
const UNSERVED_COLOUR = "#c2188f";
const OVERDUE_COLOUR = "#d7191c";
const CLEAR = "rgba(0,0,0,0)";

/** One hue from dark to light, which every eye can put in order. */
const AGES = [
  { hours: 1, name: "Under 1 h", colour: "#08306b" },
  { hours: 3, name: "1 to 3 h", colour: "#2171b5" },
  { hours: 8, name: "3 to 8 h", colour: "#5ba3d0" },
  { hours: 24, name: "8 to 24 h", colour: "#9ecae1" },
  { hours: Infinity, name: "Longer", colour: "#cfe1f2" },
];

const KEYS: Key[] = [
  ...AGES,
  { name: "Still to do", colour: TO_DO_COLOUR, shape: "thin" },
  { name: "Unserved", colour: UNSERVED_COLOUR },
];
const CYCLE_KEYS: Key[] = [...KEYS, { name: "Will miss its cycle", colour: OVERDUE_COLOUR }];

const stateOr = (name: string): ExpressionSpecification => ["to-color", ["coalesce", ["feature-state", name], CLEAR]];

/** A main road is nearly twice as wide. */
function widths(...sizes: [number, number, number]): ExpressionSpecification {
  const [city, district, block] = sizes.map(
    (size): ExpressionSpecification => ["case", ["get", "major"], 1.9 * size, size],
  );
  return byZoom(city ?? 0, district ?? 0, block ?? 0);
}

/** The features take their colours as state, so that nothing is laid out again. */
function layersOf(opacity: number): Layer[] {
  return [
    {
      slot: "lines",
      type: "line",

      paint: { "line-color": stateOr("age"), "line-width": widths(1.3, 3.2, 11), "line-opacity": opacity },
    },
    {
      slot: "lines",
      type: "line",
      paint: { "line-color": stateOr("toDo"), "line-width": widths(0.6, 1.3, 4), "line-opacity": opacity },
    },
  ];
}

interface Props {
  streets: Streets;
  times: Map<string, number>;
  now: number;
  faded?: boolean;
  /** The ids of the segments with work ahead, where there is a plan. */
  toDo?(): Set<string>;
  /** Those with work that no vehicle is going to serve. That colour wins over their age. */
  unserved?: { has(segment: string): boolean };
  /** Those that are going to miss their cycle. */
  overdue?: Set<string>;
}

/** Colours the streets by the time since their service. Only those whose colour changes are touched. */
export function Coverage({ streets, times, now, faded, toDo, unserved, overdue }: Props): ReactNode {
  const features = useMemo(
    () =>
      streets.segments.map(({ index, line, roadClass }) => ({
        ...lineFeature(line, { major: MAJOR_CLASSES.has(roadClass) }),
        id: index,
      })),
    [streets],
  );
  const layers = useMemo(() => layersOf(faded ? 0.25 : 1), [faded]);
  const map = useMap();
  const repaint = useEffectEvent((painted: Map<number, string>) => {
    const ahead = toDo?.();
    for (const { id, index } of streets.segments) {
      const served = times.get(id);
      const age = served === undefined ? undefined : AGES.find(({ hours }) => now / 1000 - served < hours * 3600);
      const alarm = overdue?.has(id) ? OVERDUE_COLOUR : unserved?.has(id) ? UNSERVED_COLOUR : undefined;
      const state = alarm
        ? { age: alarm, toDo: CLEAR }
        : { age: age?.colour ?? CLEAR, toDo: ahead?.has(id) ? TO_DO_COLOUR : CLEAR };
      if ((painted.get(index) ?? CLEAR + CLEAR) !== state.age + state.toDo) {
        painted.set(index, state.age + state.toDo);
        map.setFeatureState({ source: SOURCE, id: index }, state);
      }
    }
  });
  useEffect(() => {
    const painted = new Map<number, string>();
    repaint(painted);
    const timer = setInterval(() => repaint(painted), REPAINT_MILLIS);
    return () => clearInterval(timer);
  }, []);
  return (
    <>
      <Overlay id={SOURCE} features={features} layers={layers} />
      <Legend title="Since service" keys={overdue?.size ? CYCLE_KEYS : toDo ? KEYS : AGES} />
    </>
  );
}
