import type { ReactNode } from "react";
import type { StudyFigures, Variant } from "../../../api/schema";
import { duration } from "../../../common/times";
import { useUnits } from "../../../common/units";
import { count, percent } from "../../../common/words";
import { crewMeasures } from "../../routes/crewMeasures";
import { finishOf, finishText, prioritiesOf } from "./figures";

interface Row {
  name: string;
  text(plan: Variant): string;
  /** For a figure of which less is better. */
  size?(plan: Variant): number;
  isPart?: boolean;
}

function measure(name: string, size: (plan: Variant) => number, format: (size: number) => string): Row {
  return { name, size, text: (plan) => format(size(plan)) };
}

function points(penalty: number): string {
  const digits = penalty < 1000 ? 1 : 0;
  return penalty.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

function penaltyRows(hasTargets: boolean): Row[] {
  const parts: Row[] = [
    { name: "Minutes off target, cubed", text: (plan) => (hasTargets ? points(plan.penalty.time) : "No targets") },
    { name: "Deadhead miles", text: (plan) => points(plan.penalty.deadhead) },
    { name: "Off-class miles / 3", text: (plan) => points(plan.penalty.offClass) },
  ];
  return [
    measure("CASPER's penalty", (plan) => plan.penalty.total, points),
    ...parts.map((row) => ({ ...row, isPart: true })),
  ];
}

/** A column for each plan. The best of a row is bold, unless all are alike. */
export function SideBySide(props: { plans: Variant[]; figures: StudyFigures; withPenalty?: boolean }): ReactNode {
  const { plans, figures, withPenalty } = props;
  const [units] = useUnits();
  const length = (km: number): string => units.length(km);
  const rows: Row[] = [
    { name: "Routes", text: (plan) => String(plan.routes.length) },
    measure("Working time", (plan) => plan.workingSeconds, duration),
    { name: "Service", text: (plan) => length(plan.serviceKm) },
    measure("Deadhead", (plan) => plan.deadheadKm, length),
    { name: "Shortest route", text: (plan) => duration(plan.shortestSeconds) },
    measure("Longest route", (plan) => plan.longestSeconds, duration),
    measure("Spread of route times", (plan) => plan.spreadSeconds, duration),
    ...prioritiesOf(plans).map((priority) => ({
      name: `Priority ${priority} done after`,
      text: (plan: Variant) => finishText(finishOf(plan, priority)),
      size: (plan: Variant) => finishOf(plan, priority) ?? Infinity,
    })),
    measure(
      "Junctions that routes share",
      (plan) => plan.interlaceShare,
      (share) => percent(share, 0),
    ),
    ...crewMeasures(
      plans.map((plan) => plan.crew),
      length,
    ).map(({ name, read, write }) => ({
      name,
      text: (plan: Variant) => {
        const value = read(plan.crew);
        return value === undefined ? "None" : write(value);
      },
      size: (plan: Variant) => read(plan.crew) ?? 0,
    })),
    {
      name: "Over the shift",
      text: (plan) => (plan.routesOverShift === 0 ? "None" : count(plan.routesOverShift, "route")),
      size: (plan) => plan.overShiftSeconds,
    },
    {
      name: "Unserved",
      text: (plan) => (plan.unservedTasks === 0 ? "None" : length(plan.unservedKm)),
      size: (plan) => plan.unservedTasks,
    },
    ...(figures.serviceLevel.length > 0
      ? [{ name: "Service level", text: (plan: Variant) => (plan.meetsServiceLevel ? "Met" : "Missed") }]
      : []),
    ...(withPenalty ? penaltyRows(figures.targets.length > 0) : []),
  ];
  return (
    <div className="sideways">
      <table className="side-by-side">
        <thead>
          <tr>
            <td />
            {plans.map(({ key, title, description }) => (
              <th key={key} className="number" title={description}>
                {withWholeTimes(title)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => {
            const best = bestText(row, plans);
            return (
              <tr key={row.name} className={row.isPart ? "part" : undefined}>
                <th>{row.name}</th>
                {plans.map((plan) => (
                  <td key={plan.key} className="number">
                    {row.text(plan) === best ? <b>{best}</b> : row.text(plan)}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

function bestText({ size, text }: Row, plans: Variant[]): string | undefined {
  if (!size || new Set(plans.map(text)).size < 2) return undefined;
  return text(plans.reduce((best, plan) => (size(plan) < size(best) ? plan : best)));
}

/** A heading may break between two times, but not within one. */
function withWholeTimes(title: string): string {
  return title.replace(/\d+ (h( \d+ min)?|min)\b/g, (time) => time.replaceAll(" ", "\u00a0"));
}
