import type { ReactNode } from "react";
import type { MailWorkload } from "../../../api/schema";
import { clock, duration } from "../../../common/times";
import { capitalised } from "../../../common/words";
import { FigureTable } from "../../parts/FigureTable";

/** The ways to staff a mail program, with the one that the plan follows marked, and the vans that fill its relay boxes. */
export function Staffing({
  workload,
  start,
  zone,
}: {
  workload: MailWorkload;
  start: string;
  zone: string;
}): ReactNode {
  const after = (seconds: number): string => clock(Date.parse(start) + 1000 * seconds, zone);
  return (
    <>
      <p>
        The work fills {workload.workdays} workdays of {duration(workload.workdaySeconds)}.
      </p>
      <table>
        <thead>
          <tr>
            <th>Remainder as</th>
            <th className="number">Routes</th>
            <th className="number">Each</th>
            <th className="number">Remnant</th>
          </tr>
        </thead>
        <tbody>
          {workload.options.map(({ remainder, routes, routeSeconds, remnantSeconds }) => (
            <tr key={remainder} className={remainder === workload.remainder ? "chosen" : undefined}>
              <th>
                {capitalised(remainder)}
                {remainder === workload.remainder && <small>this plan</small>}
              </th>
              <td className="number">{routes}</td>
              <td className="number">{duration(routeSeconds)}</td>
              <td className="number">{remnantSeconds > 0 ? duration(remnantSeconds) : "None"}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {workload.stocking.map(({ depot, leavesSeconds, backSeconds, boxes }, van) => (
        <details key={`${depot} ${boxes[0]?.place} ${backSeconds}`}>
          <summary>
            Van {van + 1} fills relay boxes, {after(leavesSeconds)} to {after(backSeconds)}
          </summary>
          <FigureTable
            heads={["Box", "Filled", "Needed", "Mail"]}
            rows={boxes.map((box) => [box.place, after(box.filledSeconds), after(box.dueSeconds), box.load])}
          />
        </details>
      ))}
    </>
  );
}
