import type { ReactNode } from "react";
import type { MailWorkload } from "../../../api/schema";
import { duration } from "../../../common/times";
import { capitalised } from "../../../common/words";

/** The ways to staff a mail program, with the one that the plan follows marked. */
export function Staffing({ workload }: { workload: MailWorkload }): ReactNode {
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
    </>
  );
}
