import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { freeName, type ProgramText } from "../../yaml/programText";
import { bound, type FieldProps } from "./fields";
import type { NewSite, SitePart } from "./studyText";

interface Props extends FieldProps {
  program: ProgramText;
  /** The site waits for a click on the map. */
  onPlacing(site: NewSite): void;
}

/** The candidate depots and the types of truck to choose among. */
export function SitingFields(props: Props): ReactNode {
  const { study, onChange, program } = props;
  const vehicles = Array.from({ length: program.vehicleRows }, (_, row) => program.get(["vehicles", row, "id"]));
  const costOf = (id: string): string => study.get(["siting", "trucks", id, "cost"]);
  return (
    <Question {...props} part="siting" label="Choose the cheapest depots and fleet for the service level">
      <SiteRows
        {...props}
        part="siting"
        stem="candidate"
        add="Add a candidate site"
        inputs={[["cost", "Cost a year"]]}
      />
      <div className="pairs">
        <Input {...props} at={["siting", "choose"]} label="Depots to have" usual="1" />
        <Input {...props} at={["siting", "runs"]} label="Runs a year" usual="50" />
        <Input {...props} at={["siting", "hourCost"]} label="Cost of a truck's hour" usual="80" />
        {vehicles.map((id) => (
          <label key={id}>
            A truck like {id}, a year
            <input
              inputMode="decimal"
              value={costOf(id)}
              onChange={({ target }) =>
                onChange(study.withEntry(["siting", "trucks"], id, target.value && { cost: target.value }))
              }
            />
          </label>
        ))}
      </div>
      <small>
        The program's depots are candidates too. Types with no cost are left out; with none, all trucks are like the
        first.
      </small>
    </Question>
  );
}

/** The disposal sites, and how snow is loaded. */
export function HaulingFields(props: Props): ReactNode {
  return (
    <Question {...props} part="hauling" label="Plan where each route's snow is hauled">
      <SiteRows
        {...props}
        part="hauling"
        stem="dump"
        add="Add a disposal site"
        inputs={[
          ["perHour", "m³ an hour"],
          ["perSeason", "m³ a season"],
          ["cost", "Cost a m³"],
        ]}
      />
      <div className="pairs">
        <Input {...props} at={["hauling", "perKm"]} label="Snow a season, m³ a km" usual="3500" />
        <Input {...props} at={["hauling", "loading"]} label="A blower loads, m³ an hour" usual="400" />
        <Input {...props} at={["hauling", "truck"]} label="A truck carries, m³" usual="20" />
        <Input {...props} at={["hauling", "hourCost"]} label="Cost of a hauling hour" usual="80" />
      </div>
    </Question>
  );
}

function Question({
  study,
  onChange,
  part,
  label,
  children,
}: FieldProps & { part: SitePart; label: string; children: ReactNode }): ReactNode {
  const asked = study.has([part]);
  return (
    <fieldset className="stack close">
      <legend>{part === "siting" ? "Depots and fleet" : "Snow hauling"}</legend>
      <label className="check">
        <input type="checkbox" checked={asked} onChange={() => onChange(study.with([part], asked ? "" : {}))} />
        {label}
      </label>
      {asked && children}
    </fieldset>
  );
}

function Input({
  at,
  label,
  usual,
  ...props
}: FieldProps & { at: string[]; label: string; usual?: string }): ReactNode {
  return (
    <label>
      {label}
      <input inputMode="decimal" placeholder={usual} {...bound(props, ...at)} />
    </label>
  );
}

function SiteRows({
  part,
  stem,
  add,
  inputs,
  ...props
}: Props & { part: SitePart; stem: string; add: string; inputs: [string, string][] }): ReactNode {
  const { study, onChange, program, onPlacing } = props;
  const names = study.namesUnder([part, "sites"]);
  const taken = [...names, ...program.namesUnder("sites")];
  return (
    <>
      {names.map((name) => (
        <fieldset key={name} className="row bottom">
          <legend>{name}</legend>
          {inputs.map(([key, label]) => (
            <Input key={key} {...props} at={[part, "sites", name, key]} label={label} />
          ))}
          <button
            type="button"
            className="icon"
            aria-label={`Remove ${name}`}
            onClick={() => onChange(study.withEntry([part, "sites"], name, ""))}
          >
            <Trash2 />
          </button>
        </fieldset>
      ))}
      <button
        type="button"
        className="link"
        onClick={() => onPlacing({ kind: part, site: freeName(stem, (name) => taken.includes(name)) })}
      >
        <Plus />
        {add}
      </button>
    </>
  );
}
