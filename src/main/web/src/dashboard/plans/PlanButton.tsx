import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { path } from "../../api/client";
import type { Plan, Program } from "../../api/schema";
import { instantOf } from "../../common/times";
import { DialogButton } from "../parts/DialogButton";
import { useSession } from "../Session";

const CHOICES = { usual: "At the program's next start time", now: "Now", other: "At another time" };

/** Asks for a plan of one of these programs, and opens it. */
export function PlanButton(props: { programs: Program[]; label: ReactNode; className: string }): ReactNode {
  const { programs, ...button } = props;
  const { api } = useSession();
  const [, navigate] = useLocation();
  const [name, setName] = useState<string>();
  const [when, setWhen] = useState("usual");
  const program = programs.find((each) => each.name === name) ?? programs[0];
  if (!program) return null;

  const run = async (form: FormData): Promise<void> => {
    const start = when === "other" ? instantOf(String(form.get("start")), program.zone ?? "UTC") : Date.now();
    const body = when === "usual" ? {} : { start: new Date(start).toISOString() };
    navigate(`/plans/${(await api.send<Plan>("POST", path`/programs/${program.name}/plans`, body)).id}`);
  };
  return (
    <DialogButton {...button} title={`Plan ${program.name}`} action={{ label: "Plan", run }}>
      {programs.length > 1 && (
        <label>
          Program
          <select value={program.name} onChange={(event) => setName(event.target.value)}>
            {programs.map((each) => (
              <option key={each.name}>{each.name}</option>
            ))}
          </select>
        </label>
      )}
      <fieldset className="stack close">
        <legend>When do the vehicles leave?</legend>
        {Object.entries(CHOICES).map(([value, text]) => (
          <label key={value} className="check">
            <input type="radio" name="when" checked={when === value} onChange={() => setWhen(value)} /> {text}
          </label>
        ))}
        {when === "other" && (
          <label>
            Date and time in {program.zone}
            <input type="datetime-local" name="start" required />
          </label>
        )}
      </fieldset>
      {program.publish === "automatic" && <p>This program's plans go to the drivers as soon as they are ready.</p>}
    </DialogButton>
  );
}
