import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { Link } from "wouter";
import type { Calendar, Study } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { capitalised } from "../../common/words";
import { useMaster } from "../calendars/master";
import { Loaded, MoreButton } from "../parts/states";
import { usePaged } from "../queries";
import { isPending } from "./pending";
import { StatusPill } from "./StatusPill";

/** Studies and calendars are not on the operators' stream. */
const POLL_MILLIS = 2000;

/** The list of studies or of calendars. Its children stand for an empty one. */
export function StudyTable({ kind, children }: { kind: "studies" | "calendars"; children: ReactNode }): ReactNode {
  const queries = useQueryClient();
  const studies = usePaged<Study | Calendar>(kind, `/${kind}`);
  const anyPending = studies.data?.some(isPending);
  useEffect(() => {
    if (!anyPending) return;
    const timer = setInterval(() => queries.invalidateQueries({ queryKey: [kind] }), POLL_MILLIS);
    return () => clearInterval(timer);
  }, [anyPending, kind, queries]);
  return (
    <>
      <Loaded query={studies}>
        {(all) =>
          all.length === 0 ? (
            children
          ) : (
            <table className="card studies">
              <thead>
                <tr>
                  <th>Asked for</th>
                  <th>Program</th>
                  <th>Status</th>
                  <th>Answers</th>
                </tr>
              </thead>
              <tbody>
                {all.map((study) => (
                  <tr key={study.id}>
                    <th className="tight">
                      <Link href={`/${kind}/${study.id}`}>{dayAndClock(study.requestedAt)}</Link>
                    </th>
                    <td className="tight">{study.program}</td>
                    <td className="tight">
                      <StatusPill status={study.status} /> <MasterPill study={study} />
                    </td>
                    <td>
                      {study.conclusions?.map((sentence) => (
                        <p key={sentence}>{sentence}</p>
                      ))}
                      {study.reason && capitalised(study.reason)}
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          )
        }
      </Loaded>
      <MoreButton query={studies} />
    </>
  );
}

function MasterPill({ study }: { study: Study | Calendar }): ReactNode {
  const { data } = useMaster(study.program);
  return (data?.calendar ?? data?.study) === study.id && <span className="pill good">Master</span>;
}
