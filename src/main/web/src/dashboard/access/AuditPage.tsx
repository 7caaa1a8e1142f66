import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { path } from "../../api/client";
import type { AuditView } from "../../api/schema";
import { capitalised } from "../../common/words";
import { DialogButton } from "../parts/DialogButton";
import { ListPage } from "../parts/page";
import { Loaded, Message, MoreButton } from "../parts/states";
import { usePaged } from "../queries";
import { deedOf } from "./deeds";

export function AuditPage(): ReactNode {
  const [filter, setFilter] = useState<[field: "actor" | "action", value: string]>();
  const entries = usePaged<AuditView>("audit", filter ? path`/audit?${filter[0]}=${filter[1]}` : "/audit");
  const only = (field: "actor" | "action", value: string, label: string): ReactNode => (
    <button type="button" className="link" title="Show only these" onClick={() => setFilter([field, value])}>
      {label}
    </button>
  );
  const actions = (
    <>
      {filter && (
        <button type="button" onClick={() => setFilter(undefined)}>
          Show all
        </button>
      )}
      <Link className="button" href="/access">
        Tokens
      </Link>
    </>
  );
  return (
    <ListPage title="Audit trail" lead="Who published, edited or closed what." actions={actions}>
      <Loaded query={entries}>
        {(all) =>
          all.length === 0 ? (
            <Message title="Nothing has been changed yet">
              <Link href="/networks">Begin by importing a map</Link>
            </Message>
          ) : (
            <table className="card">
              <thead>
                <tr>
                  <th>When</th>
                  <th>Who did what</th>
                  <th>
                    <span className="unseen">Details</span>
                  </th>
                </tr>
              </thead>
              <tbody>
                {all.map((entry) => (
                  <tr key={entry.id}>
                    <td className="tight">
                      {new Date(entry.time).toLocaleString([], { dateStyle: "medium", timeStyle: "medium" })}
                    </td>
                    <td>
                      {only("actor", entry.actor, entry.role ? entry.actor : "Arcfleet")}{" "}
                      {entry.plan ? (
                        <Link href={path`/plans/${entry.target}`}>{deedOf(entry).deed}</Link>
                      ) : (
                        deedOf(entry).deed
                      )}
                      .<small>{deedOf(entry).remark}</small>
                    </td>
                    <td className="number tight">
                      {only("action", entry.action, "All like this")}{" "}
                      {entry.detail && (
                        <DialogButton
                          className="small"
                          label="Details"
                          title={capitalised(entry.action.replaceAll("-", " "))}
                        >
                          <code>{entry.detail}</code>
                        </DialogButton>
                      )}
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          )
        }
      </Loaded>
      <MoreButton query={entries} />
    </ListPage>
  );
}
