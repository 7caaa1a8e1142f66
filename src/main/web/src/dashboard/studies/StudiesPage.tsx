import { useQueryClient } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { Link, useLocation } from "wouter";
import { path } from "../../api/client";
import type { Study } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { capitalised } from "../../common/words";
import { DialogButton } from "../parts/DialogButton";
import { ListPage } from "../parts/page";
import { Loaded, Message, MoreButton } from "../parts/states";
import { usePaged, usePrograms } from "../queries";
import { isPending } from "../runs/pending";
import { StatusPill } from "../runs/StatusPill";
import { useSession } from "../Session";

/** Studies are not on the operators' stream. */
const POLL_MILLIS = 2000;

export function StudiesPage(): ReactNode {
  const { maySteer } = useSession();
  const queries = useQueryClient();
  const studies = usePaged<Study>("studies", "/studies");
  const anyPending = studies.data?.some(isPending);
  useEffect(() => {
    if (!anyPending) return;
    const timer = setInterval(() => queries.invalidateQueries({ queryKey: ["studies"] }), POLL_MILLIS);
    return () => clearInterval(timer);
  }, [anyPending, queries]);
  return (
    <ListPage
      title="Studies"
      lead="A study holds today's routes against new ones, sizes the fleet, tries other depots or shows what priorities cost. Nothing in it goes to a driver."
      actions={maySteer && <NewStudy />}
    >
      <Loaded query={studies}>
        {(all) =>
          all.length === 0 ? (
            <Message title="There is no study yet">
              <p>Begin one to see what new routes would save, or how many vehicles the work takes.</p>
            </Message>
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
                      <Link href={`/studies/${study.id}`}>{dayAndClock(study.requestedAt)}</Link>
                    </th>
                    <td className="tight">{study.program}</td>
                    <td className="tight">
                      <StatusPill status={study.status} />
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
    </ListPage>
  );
}

function NewStudy(): ReactNode {
  const { data: programs } = usePrograms();
  const [, navigate] = useLocation();
  const label = (
    <>
      <Plus /> New study
    </>
  );
  if (!programs) return null;
  if (programs.length < 2) {
    return (
      <Link className="button primary" href={programs[0] ? path`/studies/new/${programs[0].name}` : "/programs"}>
        {programs[0] ? label : "Set up a program first"}
      </Link>
    );
  }
  const run = async (form: FormData): Promise<void> => navigate(path`/studies/new/${String(form.get("program"))}`);
  return (
    <DialogButton className="primary" label={label} title="New study" action={{ label: "Continue", run }}>
      <label>
        Program
        <select name="program">
          {programs.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
    </DialogButton>
  );
}
