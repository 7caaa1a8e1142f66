import type { ReactNode } from "react";
import type { ClassPace } from "../../api/schema";
import { useUnits } from "../../common/units";
import { capitalised } from "../../common/words";

/** Planned against actual speeds, with the time at junctions in both. */
export function SpeedTable({ classes }: { classes: ClassPace[] }): ReactNode {
  const [units] = useUnits();
  if (classes.length === 0) return <p className="quiet">Too little has been driven to tell speeds.</p>;
  return (
    <table>
      <thead>
        <tr>
          <th>Roads</th>
          <th className="number">Planned</th>
          <th className="number">Actual</th>
        </tr>
      </thead>
      <tbody>
        {classes.map(({ roadClass, serving, km, plannedKmh, actualKmh }) => (
          <tr key={`${roadClass} ${serving}`}>
            <th>
              {capitalised(roadClass.replace("-", " "))}
              <small>
                {units.length(km)} {serving ? "served" : "only driven"}
              </small>
            </th>
            <td className="number">{units.inText(`${Math.round(plannedKmh)} km/h`)}</td>
            <td className="number">{units.inText(`${Math.round(actualKmh)} km/h`)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
