import { type ReactNode, useMemo } from "react";
import { clock } from "../../common/times";
import { useUnits } from "../../common/units";
import { lengthOf } from "../../geo/geometry";
import { useRoutes } from "../plans/planQueries";
import type { SolvedPlan } from "../queries";
import { servedSteps, vehiclesBySegment } from "../routes/routes";

/** A route that ends within this time of the old one has only been renumbered. */
const SAME_MILLIS = 60_000;

/** Whose route a repair changes: how much work each takes over, and when it is then back. */
export function Handover({ repair, out }: { repair: SolvedPlan; out: SolvedPlan }): ReactNode {
  const [units] = useUnits();
  const { data: before } = useRoutes(out);
  const { data: after } = useRoutes(repair);
  const rows = useMemo(() => {
    const crews = vehiclesBySegment(before ?? []);
    return (before && after ? after : [])
      .map((route) => ({
        vehicle: route.vehicle,
        metres: servedSteps(route).reduce(
          (sum, step) => sum + (crews.get(step.segment)?.has(route.vehicle) ? 0 : lengthOf(step.line)),
          0,
        ),
        end: route.steps.at(-1)?.end ?? 0,
        oldEnd: before?.find(({ vehicle }) => vehicle === route.vehicle)?.steps.at(-1)?.end,
      }))
      .filter(({ metres, end, oldEnd = 0 }) => metres > 0 || Math.abs(end - oldEnd) > SAME_MILLIS)
      .sort((one, other) => other.metres - one.metres);
  }, [before, after]);
  const { zone } = repair.figures;
  return (
    rows.length > 0 && (
      <table>
        <thead>
          <tr>
            <th>Vehicle</th>
            <th className="number">Takes over</th>
            <th className="number">Back at</th>
            <th className="number">Was</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ vehicle, metres, end, oldEnd }) => (
            <tr key={vehicle}>
              <th>{vehicle}</th>
              <td className="number">{metres > 0 ? units.length(metres / 1000) : "Nothing"}</td>
              <td className="number">{clock(end, zone)}</td>
              <td className="number quiet">{oldEnd === undefined ? "Idle" : clock(oldEnd, zone)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    )
  );
}
