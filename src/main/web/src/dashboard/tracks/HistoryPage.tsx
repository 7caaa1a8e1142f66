import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo, useState } from "react";
import { path } from "../../api/client";
import type { LatestFix, Program } from "../../api/schema";
import { useNow } from "../../common/useNow";
import { Overlay, pointFeature } from "../../map/Overlay";
import { useCoverage } from "../live/liveState";
import { NAMED_ICON } from "../map/marks";
import { StreetCard } from "../map/StreetCard";
import { MapPage } from "../parts/page";
import { Loaded } from "../parts/states";
import { Tabs } from "../parts/Tabs";
import { ExportButton } from "../runs/ExportButton";
import { useSession } from "../Session";
import { MaterialsTab, SpeedsTab } from "./historyTabs";
import { ServedMap } from "./ServedMap";
import { SourceTroubles } from "./sources";

const POSITIONS_MILLIS = 5000;
const DAY_MILLIS = 86_400_000;

/** A vehicle is shown for so long after its last fix. */
const SHOWN_MILLIS = 3_600_000;
const TRUCK_LAYERS = [NAMED_ICON];

/** What a program's vehicles have done, by the traversal log. */
export function HistoryPage({ name }: { name: string }): ReactNode {
  const { api } = useSession();
  const program = useQuery({
    queryKey: ["programs", "one", name],
    queryFn: () => api.get<Program>(path`/programs/${name}`),
  });
  return <Loaded query={program}>{(loaded) => <History program={loaded} />}</Loaded>;
}

function History({ program }: { program: Program }): ReactNode {
  const { name, network } = program;
  const times = useCoverage(name);
  const now = useNow(10_000);
  const [tab, setTab] = useState<"Speeds" | "Materials">("Speeds");
  const [days, setDays] = useState({ from: "", until: "" });
  const period = new URLSearchParams([
    ...(days.from ? [["from", new Date(`${days.from}T00:00`).toISOString()]] : []),
    ...(days.until ? [["until", new Date(Date.parse(`${days.until}T00:00`) + DAY_MILLIS).toISOString()]] : []),
  ]);
  const routeOf = (file: string): string => `${path`/programs/${name}/${file}`}?${period}`;

  const panel = (
    <>
      <header>
        <h1>{name}</h1>
        <p className="quiet">With no dates, the tables are of the last week.</p>
      </header>
      <SourceTroubles />
      <div className="pairs">
        {(["from", "until"] as const).map((end) => (
          <label key={end}>
            {end === "from" ? "First day" : "Last day"}
            <input
              type="date"
              max="9999-12-31"
              value={days[end]}
              onChange={(event) => setDays({ ...days, [end]: event.target.value })}
            />
          </label>
        ))}
      </div>
      <Tabs names={["Speeds", "Materials"]} current={tab} onChange={setTab}>
        {tab === "Speeds" ? <SpeedsTab {...{ program, routeOf }} /> : <MaterialsTab {...{ program, routeOf }} />}
      </Tabs>
    </>
  );
  const footer = (
    <ExportButton routeOf={routeOf} nameOf={(file) => `${name}-${file}`}>
      <option value="materials.csv">Materials by storm, vehicle and street</option>
      <option value="speeds.csv">Learnt speeds</option>
    </ExportButton>
  );
  return (
    <MapPage title={name} panel={panel} footer={footer}>
      <ServedMap {...{ network, times, now }} cardOf={(segment) => <StreetCard program={name} segment={segment} />}>
        <Trucks vehicles={program.vehicles} now={now} />
      </ServedMap>
    </MapPage>
  );
}

function Trucks({ vehicles, now }: { vehicles: string[]; now: number }): ReactNode {
  const { api } = useSession();
  const { data } = useQuery({
    queryKey: ["positions"],
    queryFn: () => api.all<LatestFix>("/positions"),
    refetchInterval: POSITIONS_MILLIS,
  });
  const features = useMemo(
    () =>
      (data ?? [])
        .filter(({ vehicle, reportedAt }) => vehicles.includes(vehicle) && Date.parse(reportedAt) > now - SHOWN_MILLIS)
        .map(({ vehicle, lon, lat }) => pointFeature([lon, lat], { name: vehicle, icon: "truck" })),
    [data, vehicles, now],
  );
  return <Overlay id="trucks" features={features} layers={TRUCK_LAYERS} />;
}
