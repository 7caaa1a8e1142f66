import type { ReactNode } from "react";
import type { Curve } from "../../../api/schema";
import { duration } from "../../../common/times";
import { useUnits } from "../../../common/units";
import { finishOf, finishText, prioritiesOf } from "./figures";

export function FleetTable({ curve }: { curve: Curve }): ReactNode {
  const [units] = useUnits();
  const all = prioritiesOf(curve.points);
  // A last column that only repeats "All done" is left out.
  const priorities = all.filter((priority) =>
    curve.points.some((point) => finishOf(point, priority) !== point.finishSeconds),
  );
  return (
    <div className="sideways">
      <table>
        <thead>
          <tr>
            <th>Vehicles</th>
            {priorities.map((priority) => (
              <th key={priority} className="number">
                Priority {priority}
              </th>
            ))}
            <th className="number">All done</th>
            <th className="number">Working time</th>
            <th className="number">Service level</th>
          </tr>
        </thead>
        <tbody>
          {curve.points.map((point) => (
            <tr key={point.vehicles} className={point.vehicles === curve.fewest ? "chosen" : undefined}>
              <th>
                {point.vehicles} {point.routes < point.vehicles && <span className="quiet">({point.routes} used)</span>}
              </th>
              {priorities.map((priority) => (
                <td key={priority} className="number">
                  {finishText(finishOf(point, priority))}
                </td>
              ))}
              <td className="number">
                {duration(point.finishSeconds)}
                {point.unservedKm > 0 && <small>but for {units.length(point.unservedKm)}</small>}
              </td>
              <td className="number">{duration(point.workingSeconds)}</td>
              <td className="number">
                {point.meetsServiceLevel ? "Met" : point.routesOverShift > 0 ? "Over the shift" : "Missed"}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
