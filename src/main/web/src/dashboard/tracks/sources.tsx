import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Source } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { count } from "../../common/words";
import { Note } from "../parts/states";
import { useSession } from "../Session";

const HEALTH_MILLIS = 5000;

export const KINDS: Record<Source["kind"], string> = {
  osmand: "OsmAnd protocol",
  traccar: "Traccar server",
  geotab: "Geotab",
  samsara: "Samsara",
  arcgis: "ArcGIS layer",
  nws: "Weather: US National Weather Service",
  "open-meteo": "Weather: Open-Meteo",
  "met-norway": "Weather: MET Norway",
  wzdx: "Closures: WZDx",
  cifs: "Closures: Waze CIFS",
  open511: "Closures: Open511",
  datex2: "Closures: DATEX II",
  open311: "Requests: Open311",
};

export function useSources(): UseQueryResult<Source[]> {
  const { api } = useSession();
  return useQuery({
    queryKey: ["sources"],
    queryFn: () => api.all<Source>("/sources"),
    refetchInterval: HEALTH_MILLIS,
  });
}

/** A note for each source whose positions are missing from the map. */
export function SourceTroubles(): ReactNode {
  return useSources().data?.map((source) => {
    const trouble = troubleOf(source);
    return (
      trouble && (
        <Note key={source.name} tone="warn">
          The source <Link href="/tracks">{source.name}</Link> {trouble}.
        </Note>
      )
    );
  });
}

function troubleOf({ health, unknownDevices }: Source): string | undefined {
  if (health.state === "failing") return `fails: ${health.problem}`;
  if (health.state === "silent") return `has been silent since ${dayAndClock(health.heardAt ?? 0)}`;
  return unknownDevices.length > 0 ? `has ${count(unknownDevices.length, "device")} with no vehicle` : undefined;
}
