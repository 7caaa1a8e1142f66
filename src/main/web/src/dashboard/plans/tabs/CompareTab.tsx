import type { UseQueryResult } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { path } from "../../../api/client";
import type { PlanFigures } from "../../../api/schema";
import { dayAndClock, duration } from "../../../common/times";
import { useUnits } from "../../../common/units";
import { byName } from "../../../common/words";
import { kmOf, type Segment } from "../../../geo/streets";
import { Loaded, Note, Spinner } from "../../parts/states";
import type { SolvedPlan } from "../../queries";
import { usePlans } from "../../queries";
import { crewMeasures } from "../../routes/crewMeasures";
import type { Route } from "../../routes/routes";
import { nameAmong } from "../planName";
import { useRoutes } from "../planQueries";

interface Comparison {
  candidates: UseQueryResult<SolvedPlan[]>;
  other?: SolvedPlan;
  choose(id: string): void;
  routes: UseQueryResult<Route[]>;
}

/** The plan to hold this one against: the one that was edited, or else the last that crews were given, or the last made. */
export function useComparison(plan: SolvedPlan, wanted: boolean): Comparison {
  const candidates = usePlans(path`program=${plan.program}&version=1&limit=30`, wanted);
  const [chosen, choose] = useState(plan.basis ?? plan.original);
  const earlier = candidates.data?.filter((each) => Date.parse(each.requestedAt) < Date.parse(plan.requestedAt));
  const other =
    candidates.data?.find((each) => each.id === chosen) ??
    earlier?.find((each) => each.publishedAt) ??
    earlier?.[0] ??
    candidates.data?.find((each) => each.id !== plan.id);
  return { candidates, other, choose, routes: useRoutes(wanted ? other : undefined) };
}

export function CompareTab(props: { plan: SolvedPlan; comparison: Comparison; changed?: Segment[] }): ReactNode {
  const { plan, comparison, changed } = props;
  const { other } = comparison;
  const [units] = useUnits();
  const { zone } = plan.figures;
  return (
    <Loaded query={comparison.candidates}>
      {(candidates) =>
        other === undefined ? (
          <p className="quiet">This is the program's only plan so far.</p>
        ) : (
          <>
            <label>
              Compared with
              <select value={other.id} onChange={(event) => comparison.choose(event.target.value)}>
                {candidates
                  .filter((each) => each.id !== plan.id)
                  .map((each) => (
                    <option key={each.id} value={each.id}>
                      {" "}
                      {[
                        each.id === plan.basis ? "Before the edit" : dayAndClock(each.start, zone),
                        nameAmong(each, candidates),
                      ]
                        .filter(Boolean)
                        .join(" · ")}{" "}
                      ({each.status})
                    </option>
                  ))}
              </select>
            </label>
            <Differences before={other.figures} now={plan.figures} />
            {comparison.routes.error && <Note tone="bad">{comparison.routes.error.message}</Note>}
            {changed === undefined ? (
              !comparison.routes.error && <Spinner>Comparing the routes…</Spinner>
            ) : (
              <p>
                {changed.length === 0
                  ? "Every street has the same vehicle in both."
                  : `${units.length(kmOf(changed))} of streets change their vehicle. They glow on the map.`}
              </p>
            )}
          </>
        )
      }
    </Loaded>
  );
}

type Row = [name: string, read: (figures: PlanFigures) => number | undefined, write: (value: number) => string];

/** In every row, less is better. */
function Differences({ before, now }: { before: PlanFigures; now: PlanFigures }): ReactNode {
  const [units] = useUnits();
  const length = (km: number): string => units.length(km);
  const priorities = new Set([before, now].flatMap((each) => each.priorities.map(({ priority }) => priority)));
  const vehicles = new Set([before, now].flatMap((each) => each.routes.map(({ vehicle }) => vehicle)));
  const timeOf = (vehicle: string, figures: PlanFigures): number =>
    figures.routes.find((route) => route.vehicle === vehicle)?.seconds ?? 0;
  const rows: Row[] = [
    ["Working time", (each) => each.cost, duration],
    ["All back after", (each) => (Date.parse(each.end) - Date.parse(each.start)) / 1000, duration],
    ...[...priorities]
      .sort((one, other) => one - other)
      .map(
        (number): Row => [
          `Priority ${number} done`,
          (each) => each.priorities.find(({ priority }) => priority === number)?.finishSeconds,
          duration,
        ],
      ),
    ["Deadhead", (each) => each.deadheadKm, length],
    ["Unserved", (each) => each.unservedKm, length],
    ["Routes", (each) => each.routes.length, String],
    ...crewMeasures([before.shape.crew, now.shape.crew], length).map(
      ({ name, read, write }): Row => [name, (each) => read(each.shape.crew), write],
    ),
    ...[...vehicles]
      .filter((vehicle) => timeOf(vehicle, before) !== timeOf(vehicle, now))
      .sort(byName)
      .map((vehicle): Row => [vehicle, (each) => timeOf(vehicle, each), duration]),
  ];
  return (
    <table className="differences">
      <thead>
        <tr>
          <th>
            <span className="unseen">Figure</span>
          </th>
          <th className="number">Before</th>
          <th className="number">This plan</th>
          <th className="number">Change</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, read, write]) => {
          const [old, fresh] = [read(before), read(now)];
          const change = old === undefined || fresh === undefined ? 0 : fresh - old;
          return (
            <tr key={name}>
              <th>{name}</th>
              <td className="number">{old === undefined ? "–" : write(old)}</td>
              <td className="number">{fresh === undefined ? "–" : write(fresh)}</td>
              <td className={`number ${change > 0 ? "worse" : "better"}`}>
                {write(Math.abs(change)) !== write(0) && `${change > 0 ? "+" : "−"}${write(Math.abs(change))}`}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
