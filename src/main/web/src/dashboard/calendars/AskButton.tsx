import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { path } from "../../api/client";
import type { Calendar, CalendarOrder } from "../../api/schema";
import { DialogButton } from "../parts/DialogButton";
import { useFiles } from "../programs/form/FileFields";
import { usePrograms } from "../queries";
import { useSession } from "../Session";
import type { Moves } from "./week";

interface Props {
  label: ReactNode;
  className?: string;
  /** The calendar to start from. Without one, the user chooses a program. */
  from?: Calendar;
  moves?: Moves;
}

/** Asks for a calendar, and opens it. */
export function AskButton({ label, className, from, moves }: Props): ReactNode {
  const { api } = useSession();
  const [, navigate] = useLocation();
  const { data: programs = [] } = usePrograms();
  const tables = useFiles().filter(({ geometry }) => geometry === "none");
  const run = async (form: FormData): Promise<void> => {
    const most = String(form.get("most"));
    const order: CalendarOrder = {
      previous: from?.id ?? (form.has("afresh") ? "none" : undefined),
      moves,
      mostMoved: most === "" ? undefined : Number(most),
      tickets: String(form.get("tickets") ?? "") || undefined,
    };
    const route = path`/programs/${from?.program ?? String(form.get("program"))}/calendars`;
    navigate(`/calendars/${(await api.send<Calendar>("POST", route, order)).id}`);
  };
  return (
    <DialogButton {...{ label, className }} title="Plan a calendar" action={{ label: "Plan it", run }}>
      {!from && (
        <>
          <label>
            Program
            <select name="program" required>
              {programs.map(({ name }) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </label>
          <label className="check">
            <input type="checkbox" name="afresh" /> Choose the days afresh, and not from the master
          </label>
        </>
      )}
      <label>
        Households that may be moved to even the days out
        <input name="most" type="number" min={0} defaultValue={moves ? 0 : ""} placeholder="As few as it takes" />
      </label>
      {tables.length > 0 && (
        <label>
          Fit the loads to the tip's tickets in
          <select name="tickets">
            <option value="">No table</option>
            {tables.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
      )}
    </DialogButton>
  );
}
