import { type ReactNode, useMemo, useState } from "react";
import { Link, useLocation } from "wouter";
import type { LonLat, PlanProgress } from "../../api/schema";
import { clock, dayAndClock } from "../../common/times";
import { useNow } from "../../common/useNow";
import { count, percent } from "../../common/words";
import type { Bounds } from "../../geo/geometry";
import { boundsOf } from "../../geo/geometry";
import { MapPage } from "../parts/page";
import { Loaded, Message } from "../parts/states";
import { Tabs } from "../parts/Tabs";
import { Warnings } from "../parts/Warnings";
import type { SolvedPlan } from "../queries";
import { usePlans, useStreets } from "../queries";
import { SourceTroubles } from "../tracks/sources";
import { ClosureList } from "./closures";
import { IncidentList, NewIncidents } from "./incidents";
import { LiveMap } from "./LiveMap";
import { fleetClock, stepsAhead, useConditions, useLiveRoutes, useProgress, useVehicles } from "./liveState";
import { MissedWork, Repairs } from "./repairs";
import { UnservedList } from "./UnservedList";
import { VehicleList } from "./VehicleList";

/** A plan stays in the list for so long after its routes have ended. */
const AFTERMATH_MILLIS = 12 * 3_600_000;

const originalOf = (plan: SolvedPlan): string => plan.original ?? plan.id;

/** Follows the plan with this first version, or else the one that is under way or next. */
export function LivePage({ id }: { id?: string }): ReactNode {
  const [now] = useState(Date.now);
  return (
    <Loaded query={usePlans("status=published")}>
      {(published) => {
        const byStart = published.toSorted((one, other) => Date.parse(one.start) - Date.parse(other.start));
        const plan =
          byStart.find((each) => originalOf(each) === id) ??
          byStart.find((each) => Date.parse(each.figures.end) > now) ??
          byStart.at(-1);
        const choices = byStart.filter(
          (each) => each === plan || Date.parse(each.figures.end) + AFTERMATH_MILLIS > now,
        );
        return plan ? (
          <Live key={originalOf(plan)} plan={plan} choices={choices} />
        ) : (
          <main className="list-page">
            <title>Live · Arcfleet</title>
            <Message title="No plan is out">
              <p>Once a plan is published, its vehicles show here.</p>
              <Link href="/plans">Go to the plans</Link>
              <Link href="/tracks">See what is being served with no plan</Link>
            </Message>
          </main>
        );
      }}
    </Loaded>
  );
}

function Live({ plan, choices }: { plan: SolvedPlan; choices: SolvedPlan[] }): ReactNode {
  const streets = useStreets(plan.network, plan.networkVersion);
  const progress = useProgress(plan);
  const vehicles = useVehicles(progress.data);
  const routes = useLiveRoutes(plan, progress.data);
  const conditions = useConditions(plan.network, "street-status");
  const closures = useMemo(() => (conditions ?? []).filter(({ segments }) => segments.length > 0), [conditions]);
  const now = fleetClock(useNow(10_000), vehicles);
  const [tab, setTab] = useState<"Vehicles" | "Closures" | "Unserved" | "Incidents">("Vehicles");
  const [focus, setFocus] = useState<string>();
  const [view, setView] = useState<Bounds>();

  const show = (lines: LonLat[][]): void => setView(boundsOf(lines) ?? view);
  const focusOn = (id: string | undefined): void => {
    setFocus(id);
    const shown = vehicles.filter(({ vehicle }) => id === undefined || vehicle === id);
    show(shown.flatMap((vehicle) => stepsAhead(vehicle, routes).map((step) => step.line)));
  };

  const panel = (
    <>
      <Heading plan={plan} choices={choices} now={now} />
      <Repairs plan={plan} conflicts={progress.data?.conflicts ?? []} />
      <Loaded query={progress}>
        {(day) => (
          <>
            <Share day={day} />
            <Warnings of={day.warnings} />
            <SourceTroubles />
            <NewIncidents since={plan.start} onOpen={() => setTab("Incidents")} />
            <MissedWork plan={plan} unserved={day.unserved} />
            <Tabs names={["Vehicles", "Closures", "Unserved", "Incidents"]} current={tab} onChange={setTab}>
              {tab === "Vehicles" && <VehicleList {...{ plan, vehicles, routes, now, focus }} onFocus={focusOn} />}
              {tab === "Closures" && (
                <ClosureList
                  now={now}
                  closures={closures}
                  streets={streets.data}
                  zone={plan.figures.zone}
                  onShow={show}
                />
              )}
              {tab === "Unserved" && <UnservedList unserved={day.unserved} streets={streets.data} onShow={show} />}
              {tab === "Incidents" && <IncidentList zone={plan.figures.zone} onShow={show} />}
            </Tabs>
          </>
        )}
      </Loaded>
    </>
  );
  return (
    <MapPage title="Live" panel={panel}>
      <Loaded query={streets}>
        {(loaded) => (
          <LiveMap
            {...{ plan, vehicles, routes, closures, now, focus, view }}
            unserved={progress.data?.unserved}
            missingTheirCycle={progress.data?.missingTheirCycle}
            streets={loaded}
            onFocus={focusOn}
          />
        )}
      </Loaded>
    </MapPage>
  );
}

/** The share is rounded down, so that 100% means all. */
function Share({ day: { tasks, servedTasks, tasksAhead } }: { day: PlanProgress }): ReactNode {
  const share = Math.floor((100 * servedTasks) / Math.max(1, tasks)) / 100;
  const unserved = tasks - servedTasks - tasksAhead;
  return (
    <div className="stack close">
      <p className="row apart">
        <b className="figure">{percent(share, 0)} served</b>
        <span className="row">
          <span className="quiet">{count(tasksAhead, "task")} to go</span>
          {unserved > 0 && <span className="pill bad">{unserved.toLocaleString("en")} unserved</span>}
        </span>
      </p>
      <progress aria-label="Share of the work that is served" value={share} />
    </div>
  );
}

function Heading({ plan, choices, now }: { plan: SolvedPlan; choices: SolvedPlan[]; now: number }): ReactNode {
  const [, navigate] = useLocation();
  const { zone } = plan.figures;
  return (
    <header className="stack close">
      <h1 className="row apart">
        {plan.program} <span className="clock">{clock(now, zone)}</span>
      </h1>
      <p className="quiet">
        {now < Date.parse(plan.start) ? "Starts" : "Started"} {dayAndClock(plan.start, zone)} ·{" "}
        <Link href={`/plans/${plan.id}`}>{plan.version > 1 ? `Version ${plan.version}` : "The plan"}</Link>
      </p>
      {choices.length > 1 && (
        <select
          aria-label="Plan"
          value={originalOf(plan)}
          onChange={(event) => navigate(`/live/${event.target.value}`)}
        >
          {choices.map((each) => (
            <option key={each.id} value={originalOf(each)}>
              {each.program}, {dayAndClock(each.start, each.figures.zone)}
            </option>
          ))}
        </select>
      )}
    </header>
  );
}
