import type { ReactNode } from "react";
import type { PlanCycles } from "../../../api/schema";
import { duration, lateBy } from "../../../common/times";
import { useUnits } from "../../../common/units";
import { count } from "../../../common/words";

const STREETS_SHOWN = 8;

/** How long the streets with a cycle wait, and how many vehicles their cycles take. */
export function CycleTable({ cycles }: { cycles: PlanCycles }): ReactNode {
  const [units] = useUnits();
  const { vehiclesNeeded, leastVehicles, missed } = cycles;
  const streets = [...new Set(missed.map(({ street }) => street || "unnamed streets"))];
  return (
    <>
      <table className="priorities">
        <thead>
          <tr>
            <th>Priority</th>
            <th className="number">Cycle</th>
            <th className="number">Longest wait</th>
          </tr>
        </thead>
        <tbody>
          {cycles.waits.map(({ priority, cycleSeconds, longestWaitSeconds, km, missedKm }) => (
            <tr key={`${priority} ${cycleSeconds}`}>
              <th>
                {priority}
                <small>{units.length(km)}</small>
              </th>
              <td className="number">{duration(cycleSeconds)}</td>
              <td className="number">
                {lateBy(longestWaitSeconds)}
                {longestWaitSeconds > cycleSeconds ? (
                  <small className="late">missed on {units.length(missedKm)}</small>
                ) : (
                  <small>held</small>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {vehiclesNeeded !== undefined && (
        <p className="quiet">
          These cycles take {count(vehiclesNeeded, "vehicle")}.
          {leastVehicles !== undefined && ` No plan can do with fewer than ${leastVehicles}.`}
        </p>
      )}
      {streets.length > 0 && (
        <p>
          Waiting too long: {streets.slice(0, STREETS_SHOWN).join(", ")}
          {streets.length > STREETS_SHOWN && ` and ${streets.length - STREETS_SHOWN} more`}.
        </p>
      )}
    </>
  );
}
