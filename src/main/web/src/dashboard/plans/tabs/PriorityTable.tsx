import type { ReactNode } from "react";
import type { PlanFigures } from "../../../api/schema";
import { clock, duration, lateBy } from "../../../common/times";
import { useUnits } from "../../../common/units";

/** When each priority is done, against its target and against the earliest that any plan could reach. */
export function PriorityTable({ figures }: { figures: PlanFigures }): ReactNode {
  const [units] = useUnits();
  const hasTargets = figures.priorities.some(({ targetSeconds }) => targetSeconds !== undefined);
  return (
    <table className="priorities">
      <thead>
        <tr>
          <th>Priority</th>
          <th className="number">Done at</th>
          <th className="number">After</th>
          {hasTargets && <th className="number">Target</th>}
        </tr>
      </thead>
      <tbody>
        {figures.priorities.map((work) => (
          <tr key={work.priority}>
            <th>
              {work.priority}
              <small>{units.length(work.serviceKm)}</small>
            </th>
            <td className="number">{clock(work.finish, figures.zone)}</td>
            <td className="number">
              {duration(work.finishSeconds)}
              {work.firstRoundSeconds !== undefined && <small>once: {duration(work.firstRoundSeconds)}</small>}
              {work.earliestSeconds !== undefined && (
                <small title="No plan for these streets and vehicles is done with this priority sooner">
                  at best {duration(work.earliestSeconds)}
                </small>
              )}
            </td>
            {hasTargets && (
              <td className="number">
                {work.targetSeconds !== undefined && (
                  <>
                    {duration(work.targetSeconds)}
                    {work.lateSeconds ? (
                      <small className="late">{lateBy(work.lateSeconds)} late</small>
                    ) : (
                      <small>met</small>
                    )}
                  </>
                )}
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
