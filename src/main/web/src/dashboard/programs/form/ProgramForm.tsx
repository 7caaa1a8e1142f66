import type { ReactNode } from "react";
import { capitalised } from "../../../common/words";
import { CalendarFields } from "./CalendarFields";
import { FileFields } from "./FileFields";
import { GroupFields } from "./GroupFields";
import { MailFields } from "./MailFields";
import { PriorityFields } from "./PriorityFields";
import { PublicFields } from "./PublicFields";
import { PRESETS } from "./presets";
import { RuleFields } from "./RuleFields";
import { SiteFields, type SiteProps } from "./SiteFields";
import { TimeFields } from "./TimeFields";
import { VehicleFields } from "./VehicleFields";

/** The keys that most programs need. */
export function ProgramForm(props: SiteProps): ReactNode {
  const preset = props.program.get(["preset"]);
  return (
    <>
      <fieldset className="choices">
        <legend>Kind of work</legend>
        {Object.entries(PRESETS).map(([name, { what }]) => (
          <label key={name}>
            <input
              type="radio"
              name="preset"
              value={name}
              checked={preset === name}
              onChange={() => props.onChange(props.program.withPreset(name))}
            />
            <b>{capitalised(name)}</b>
            <small>{what}</small>
          </label>
        ))}
      </fieldset>
      {preset === "mail" && <MailFields {...props} />}
      <SiteFields {...props} />
      <VehicleFields {...props} />
      <FileFields {...props} />
      <RuleFields {...props} />
      <PriorityFields {...props} />
      <GroupFields {...props} />
      <TimeFields {...props} />
      <CalendarFields {...props} />
      <PublicFields {...props} />
    </>
  );
}
