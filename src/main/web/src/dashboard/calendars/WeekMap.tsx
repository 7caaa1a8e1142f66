import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo } from "react";
import type { CalendarDays } from "../../api/schema";
import type { Streets } from "../../geo/streets";
import { byZoom, type Layer, lineFeature, Overlay, ROUND } from "../../map/Overlay";
import { Legend } from "../map/marks";
import { FOR_GOOD } from "../queries";
import { ColouredRoutes } from "../routes/ColouredRoutes";
import { routeColours } from "../routes/colours";
import { loadRoutes } from "../routes/routes";
import { useSession } from "../Session";
import { daysAfter, type Moves } from "./week";

const LAYERS: Layer[] = [
  {
    slot: "lines",
    type: "line",
    layout: ROUND,
    paint: { "line-color": ["get", "first"], "line-width": byZoom(1.6, 3.5, 9) },
  },
  {
    slot: "lines",
    type: "line",
    filter: ["has", "last"],
    paint: { "line-color": ["get", "last"], "line-width": byZoom(1.6, 3.5, 9), "line-dasharray": [2, 2] },
  },
];

interface Props {
  streets: Streets;
  week: CalendarDays;
  moves: Moves;
  colours: Map<string, string>;
}

/** Each street in the colour of its day, with dashes of its last day if it has several. */
export function DayLayers({ streets, week, moves, colours }: Props): ReactNode {
  const features = useMemo(
    () =>
      week.segments.flatMap((own) => {
        const [first, ...others] = daysAfter(own, week, moves).map((name) => colours.get(name));
        const properties = others.length > 0 ? { first, last: others.at(-1) } : { first };
        return first ? streets.withIds([own.segment]).map(({ line }) => lineFeature(line, properties)) : [];
      }),
    [streets, week, moves, colours],
  );
  return <Overlay id="days" features={features} layers={LAYERS} />;
}

export function DayRoutes({ calendar, day, side }: { calendar: string; day: string; side: number }): ReactNode {
  const { api } = useSession();
  const { data: routes } = useQuery({
    queryKey: ["calendar routes", calendar, day],
    queryFn: () => loadRoutes(api, `/calendars/${calendar}/plans/${day}/lines`),
    ...FOR_GOOD,
  });
  const colours = useMemo(() => routeColours(routes ?? []), [routes]);
  return (
    routes && (
      <>
        <ColouredRoutes slot="lines" {...{ routes, colours, side }} />
        <Legend keys={[...colours].map(([name, colour]) => ({ name, colour }))} />
      </>
    )
  );
}
