import { useQueryClient } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { path } from "../../api/client";
import type { Program } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { capitalised } from "../../common/words";
import { DialogButton } from "../parts/DialogButton";
import { ListPage } from "../parts/page";
import { Loaded, Message } from "../parts/states";
import { PlanButton } from "../plans/PlanButton";
import { useNetworks, usePrograms } from "../queries";
import { useSession } from "../Session";

export function ProgramsPage(): ReactNode {
  const { maySteer } = useSession();
  return (
    <ListPage
      title="Programs"
      lead="A program is a recurring job: the kind of work, the depot, the vehicles and the hours."
      actions={maySteer && <NewProgram />}
    >
      <Loaded query={usePrograms()}>
        {(programs) =>
          programs.length === 0 ? (
            <Message title="There is no program yet">
              <p>Set one up to get routes.</p>
            </Message>
          ) : (
            <table className="card">
              <thead>
                <tr>
                  <th>Program</th>
                  <th>Work</th>
                  <th>Network</th>
                  <th>Vehicles</th>
                  <th>Next plan</th>
                  <th>Publishing</th>
                  <th>
                    <span className="unseen">Actions</span>
                  </th>
                </tr>
              </thead>
              <tbody>
                {programs.map((program) => (
                  <Row key={program.name} program={program} />
                ))}
              </tbody>
            </table>
          )
        }
      </Loaded>
    </ListPage>
  );
}

function Row({ program }: { program: Program }): ReactNode {
  const { api, maySteer } = useSession();
  const queries = useQueryClient();
  const remove = async (): Promise<void> => {
    await api.send("DELETE", path`/programs/${program.name}`);
    await queries.invalidateQueries({ queryKey: ["programs"] });
  };
  return (
    <tr>
      <th>
        <Link href={path`/programs/${program.name}`}>{program.name}</Link>
        {program.hasPublicPage && (
          <small>
            <a href={path`/public/${program.name}`}>Residents' page</a>
          </small>
        )}
      </th>
      <td>{capitalised(program.preset ?? "unreadable")}</td>
      <td>
        {program.network}
        {program.tables.length > 0 && (
          <details>
            <summary>How its tables were read</summary>
            {program.tables.map((table) => (
              <small key={table}>{table}</small>
            ))}
          </details>
        )}
      </td>
      <td>{program.vehicles.length}</td>
      <td>
        {program.nextRun ? dayAndClock(program.nextRun, program.zone) : "On request"}
        {program.warnings.length > 0 && <small>{program.warnings.join(" ")}</small>}
      </td>
      <td>{capitalised(program.publish ?? "")}</td>
      <td className="number">
        {maySteer && (
          <div className="row end">
            <PlanButton programs={[program]} className="small" label="Plan" />
            <DialogButton
              className="small"
              label="Delete"
              title={`Delete ${program.name}?`}
              action={{ label: "Delete", danger: true, run: remove }}
            >
              <p>
                It is no longer planned, and its pins and studies are lost. Its published plans stay out, and its drafts
                can no longer be published.
              </p>
            </DialogButton>
          </div>
        )}
      </td>
    </tr>
  );
}

function NewProgram(): ReactNode {
  const { data: networks = [] } = useNetworks();
  const [, navigate] = useLocation();
  const label = (
    <>
      <Plus /> New program
    </>
  );
  if (networks.length < 2) {
    return (
      <Link className="button primary" href={networks[0] ? path`/programs/new/${networks[0].name}` : "/networks"}>
        {label}
      </Link>
    );
  }
  const run = async (form: FormData): Promise<void> => navigate(path`/programs/new/${String(form.get("network"))}`);
  return (
    <DialogButton className="primary" label={label} title="New program" action={{ label: "Continue", run }}>
      <label>
        Network
        <select name="network">
          {networks.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
    </DialogButton>
  );
}
