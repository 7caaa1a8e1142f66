import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { capitalised } from "../../../common/words";
import { freeName, type Site } from "../../yaml/programText";
import type { FieldProps } from "./fields";
import { type DepotChange, depotChanges, type NewSite, withDepotChange } from "./studyText";

interface Props extends FieldProps {
  sites: Site[];
  /** The change that waits for a click on the map. */
  placing?: NewSite;
  onPlacing(change: DepotChange): void;
}

export function DepotFields({ study, onChange, sites, placing, onPlacing }: Props): ReactNode {
  const changes = depotChanges(study).map((change, index) => ({ ...change, index }));
  const names = [...sites.map(({ name }) => name), ...changes.map(({ site }) => site)];
  return (
    <fieldset className="stack close">
      <legend>What if a depot changes</legend>
      {sites.map(({ name }) => (
        <div key={name} className="row">
          <span className="grow">{name}</span>
          <button
            type="button"
            className="small"
            aria-label={`Move ${name}`}
            aria-pressed={placing?.site === name}
            onClick={() => onPlacing({ kind: "move", site: name })}
          >
            Move
          </button>
          {sites.length > 1 && (
            <button
              type="button"
              className="small"
              aria-label={`Close ${name}`}
              onClick={() => onChange(withDepotChange(study, { kind: "close", site: name }))}
            >
              Close
            </button>
          )}
        </div>
      ))}
      <button
        type="button"
        className="link"
        onClick={() => onPlacing({ kind: "add", site: freeName("new-depot", (name) => names.includes(name)) })}
      >
        <Plus /> Try one more depot
      </button>
      {changes.map(({ kind, site, at, index }) => (
        <div key={index} className="row">
          <span className="grow">
            <b>
              {capitalised(kind)} {site}
            </b>
            {at && <small>{at.join(", ")}</small>}
          </span>
          <button
            type="button"
            className="icon"
            aria-label={`Do not ${kind} ${site}`}
            onClick={() => onChange(study.without("depots", index))}
          >
            <Trash2 />
          </button>
        </div>
      ))}
      <small>Each change gets a plan of its own, for the same vehicles.</small>
    </fieldset>
  );
}
