import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo } from "react";
import { path } from "../../api/client";
import type { MatchFigures } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { useUnits } from "../../common/units";
import { count, percent } from "../../common/words";
import { streetName } from "../../geo/streets";
import { MapPage } from "../parts/page";
import { Loaded, Note } from "../parts/states";
import { Tiles } from "../parts/Tiles";
import { ExportButton } from "../runs/ExportButton";
import { useSession } from "../Session";
import { ServedMap } from "./ServedMap";
import { SpeedTable } from "./SpeedTable";

/** What some uploaded tracks show. The query names them and their options, in Base64. */
export function MatchPage({ network, query }: { network: string; query: string }): ReactNode {
  const { api } = useSession();
  const routeOf = (file: string): string =>
    `${path`/networks/${network}/match/${file}`}?${atob(query.replaceAll("_", "/"))}`;
  const match = useQuery({
    queryKey: ["match", network, query],
    queryFn: () => api.get<MatchFigures>(routeOf("match.json")),
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
  return <Loaded query={match}>{(figures) => <Match {...{ network, figures, routeOf }} />}</Loaded>;
}

function Match({
  network,
  figures,
  routeOf,
}: {
  network: string;
  figures: MatchFigures;
  routeOf(file: string): string;
}): ReactNode {
  const [units] = useUnits();
  const { vehicles, segments, coveredKm, streetKm, fixes } = figures;
  const times = useMemo(() => new Map(Object.entries(segments).map(([id, { last }]) => [id, last])), [segments]);
  const start = 1000 * Math.min(...vehicles.map((track) => track.start));
  const end = 1000 * Math.max(0, ...vehicles.map((track) => track.end));
  const describe = (id: string): string => {
    const service = segments[id];
    return service
      ? `Served ${count(service.passes, "time")}, last on ${dayAndClock(1000 * service.last)}`
      : "Not served";
  };

  const panel = (
    <>
      <header>
        <h1>GPS log</h1>
        <p className="quiet">
          {vehicles.length > 0
            ? `${dayAndClock(start)} to ${dayAndClock(end)}`
            : "No track follows a street of this map."}
        </p>
      </header>
      <Tiles
        tiles={[
          [
            "Streets served",
            percent(coveredKm / Math.max(1e-9, streetKm)),
            `${units.length(coveredKm)} of ${units.length(streetKm)}`,
          ],
          [
            "Driven",
            units.length(vehicles.reduce((sum, track) => sum + track.drivenKm, 0)),
            `by ${count(vehicles.length, "vehicle")}`,
          ],
          ["Fixes", fixes.toLocaleString("en"), `${percent(figures.matchedFixes / Math.max(1, fixes))} on a street`],
        ]}
      />
      <h2>Speeds</h2>
      <SpeedTable classes={figures.speeds} />
      {figures.notes.map((note) => (
        <Note key={note} tone="info">
          {note}
        </Note>
      ))}
    </>
  );
  const footer = (
    <ExportButton routeOf={routeOf} nameOf={(file) => `${network}-${file}`}>
      <option value="report.html">Report with maps</option>
      <option value="traversals.geojson">Every street driven, for a GIS</option>
      <option value="speeds.csv">Learnt speeds, for a program</option>
      <option value="materials.csv">Salt by vehicle and street</option>
    </ExportButton>
  );
  return (
    <MapPage title="GPS log" panel={panel} footer={footer}>
      <ServedMap
        {...{ network, times }}
        now={end}
        cardOf={({ id, street }) => (
          <>
            <h3>{streetName(street)}</h3>
            <p className="quiet">{describe(id)}</p>
          </>
        )}
      />
    </MapPage>
  );
}
