import { type ReactNode, useMemo, useState } from "react";
import { Link } from "wouter";
import type { LonLat } from "../../api/schema";
import { clock, dayAndClock, duration } from "../../common/times";
import { useUnits } from "../../common/units";
import { capitalised, count, percent } from "../../common/words";
import type { Bounds } from "../../geo/geometry";
import { boundsOf } from "../../geo/geometry";

import { Callout, Selected } from "../map/marks";
import { StreetCard, usePicking } from "../map/StreetCard";
import { FirstRun } from "../parts/FirstRun";
import { inWords } from "../parts/inWords";
import { MapPage } from "../parts/page";
import { Loaded, Note, Spinner } from "../parts/states";
import { Tabs } from "../parts/Tabs";
import { Tiles } from "../parts/Tiles";
import { Warnings } from "../parts/Warnings";
import type { SolvedPlan } from "../queries";
import { useStreets } from "../queries";
import { routeColours } from "../routes/colours";
import { changedSegments, linesOf } from "../routes/routes";
import { StatusPill } from "../runs/StatusPill";
import { useSession } from "../Session";
import { PlanActions } from "./PlanActions";
import { PlanStage } from "./PlanStage";
import { usePlanName } from "./planName";
import { useRoutes, useUnserved } from "./planQueries";
import { CompareTab, useComparison } from "./tabs/CompareTab";
import { EditTab, useEditing } from "./tabs/EditTab";
import { RoutesTab } from "./tabs/RoutesTab";
import { UnservedTab } from "./tabs/UnservedTab";

type Tab = "Routes" | "Unserved" | "Compare" | "Edit";

const NONE: never[] = [];

/** A plan with its routes. What a click on the map does, and which streets glow, depends on the tab. */
export function PlanView({ plan }: { plan: SolvedPlan }): ReactNode {
  const { maySteer } = useSession();
  const streets = useStreets(plan.network, plan.networkVersion);
  const loadedRoutes = useRoutes(plan);
  const loadedUnserved = useUnserved(plan);
  const routes = loadedRoutes.data ?? NONE;
  const unserved = loadedUnserved.data ?? NONE;
  const colours = useMemo(() => routeColours(routes), [routes]);
  const [tab, setTab] = useState<Tab>(plan.basis && plan.status === "draft" ? "Compare" : "Routes");
  const [focus, setFocus] = useState<string>();
  const [view, setView] = useState<Bounds>();
  const { picked, glowing: pickedOnly, pick, ...picking } = usePicking(streets.data);
  const editing = useEditing(routes, unserved, tab === "Edit");
  const comparison = useComparison(plan, tab === "Compare");

  const otherRoutes = comparison.routes.data;
  const changed = useMemo(
    () => (otherRoutes && routes !== NONE ? streets.data?.withIds(changedSegments(otherRoutes, routes)) : undefined),
    [streets.data, otherRoutes, routes],
  );

  const glowing = tab === "Edit" ? editing.selection : tab === "Compare" ? (changed ?? NONE) : pickedOnly;

  const show = (lines: LonLat[][]): void => setView(boundsOf(lines));
  const focusOn = (vehicle: string | undefined): void => {
    setFocus(vehicle);
    const shown = routes.filter((route) => vehicle === undefined || route.vehicle === vehicle);
    show(linesOf(shown));
  };
  const onPoint = (at: LonLat, reach: number): void => {
    const segment = streets.data?.nearest(at, reach);
    if (tab !== "Edit") picking.onPoint(at, reach);
    else if (segment) editing.toggle(segment);
  };

  const tabs: Tab[] = ["Routes", "Unserved", "Compare", ...(maySteer && !plan.original ? ["Edit" as const] : [])];
  const panel = (
    <>
      <FirstRun step={3} />
      <Summary plan={plan} />
      <Tabs names={tabs} current={tab} onChange={setTab}>
        {tab === "Routes" && (
          <RoutesTab program={plan.program} figures={plan.figures} colours={colours} focus={focus} onFocus={focusOn} />
        )}
        {tab === "Unserved" && (
          <Loaded query={loadedUnserved}>{(tasks) => <UnservedTab tasks={tasks} onShow={show} />}</Loaded>
        )}
        {tab === "Compare" && <CompareTab plan={plan} comparison={comparison} changed={changed} />}
        {tab === "Edit" && (
          <Loaded query={streets}>{(loaded) => <EditTab plan={plan} streets={loaded} editing={editing} />}</Loaded>
        )}
      </Tabs>
    </>
  );
  return (
    <MapPage title={`${plan.program} plan`} panel={panel} footer={<PlanActions plan={plan} />}>
      <Loaded query={streets}>
        {(loaded) => (
          <Loaded query={loadedRoutes}>
            {() =>
              loadedUnserved.isPending ? (
                <Spinner />
              ) : (
                <PlanStage
                  {...{ routes, unserved, colours, focus, view, onPoint }}
                  figures={plan.figures}
                  streets={loaded}
                  onFocus={focusOn}
                  faded={glowing !== pickedOnly && glowing.length > 0}
                  onBox={tab === "Edit" ? (box) => editing.add(loaded.within(box)) : undefined}
                  onFound={tab === "Edit" ? ({ segments }) => editing.add(segments) : picking.onFound}
                >
                  <Selected segments={glowing} />
                  {picked && tab !== "Edit" && (
                    <Callout at={picked.at} onClose={() => pick()}>
                      <StreetCard program={plan.program} plan={plan.id} segment={picked.segment} onVehicle={focusOn} />
                    </Callout>
                  )}
                </PlanStage>
              )
            }
          </Loaded>
        )}
      </Loaded>
    </MapPage>
  );
}

function Summary({ plan }: { plan: SolvedPlan }): ReactNode {
  const [units] = useUnits();
  const { figures } = plan;
  const name = usePlanName(plan);
  const strays = figures.unservedByCause.find(({ cause }) => cause === "no-street");
  const bound =
    figures.gap === null || plan.original ? undefined : `within ${percent(figures.gap)} of the best possible`;
  return (
    <>
      <header>
        <h1 className="row apart">
          {plan.program} <StatusPill status={plan.status} />
        </h1>
        <p className="quiet">
          {dayAndClock(plan.start, figures.zone)} ({figures.zone}){name && ` · ${name}`}
        </p>
      </header>
      {plan.original && (
        <Note tone="info">
          Version {plan.version} is a repair of <Link href={`/plans/${plan.original}`}>the first</Link>. It holds only
          what was left to drive.
        </Note>
      )}
      {plan.supersededBy && (
        <Note tone="info">
          <Link href={`/plans/${plan.supersededBy}`}>A newer plan or version</Link> has taken its place.
        </Note>
      )}
      <Warnings
        of={[...(plan.reason ? [`${capitalised(inWords(plan.reason, figures.zone))}.`] : []), ...figures.warnings]}
      />
      <Tiles
        tiles={[
          [
            "All back at",
            clock(figures.end, figures.zone),
            `after ${duration((Date.parse(figures.end) - Date.parse(figures.start)) / 1000)}`,
          ],
          ["Working time", duration(figures.cost), bound],
          ["Served", units.length(figures.serviceKm), `plus ${percent(figures.deadheadShare, 0)} deadhead`],
          [
            "Unserved",
            figures.unservedTasks === 0 ? "None" : units.length(figures.unservedKm),
            strays && `and ${count(strays.tasks, "point")} near no street`,
          ],
        ]}
      />
    </>
  );
}
