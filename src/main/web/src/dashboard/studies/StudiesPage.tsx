import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { path } from "../../api/client";
import { DialogButton } from "../parts/DialogButton";
import { ListPage } from "../parts/page";
import { Message } from "../parts/states";
import { usePrograms } from "../queries";
import { StudyTable } from "../runs/StudyTable";
import { useSession } from "../Session";

export function StudiesPage(): ReactNode {
  const { maySteer } = useSession();
  return (
    <ListPage
      title="Studies"
      lead="A study holds today's routes against new ones, sizes the fleet, tries other depots or shows what priorities cost. Its routes reach drivers only if you make them the master."
      actions={maySteer && <NewStudy />}
    >
      <StudyTable kind="studies">
        <Message title="There is no study yet">
          <p>Begin one to see what new routes would save, or how many vehicles the work takes.</p>
        </Message>
      </StudyTable>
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
