import { MapPin, Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import type { FormProps } from "../../yaml/bind";
import { freeName } from "../../yaml/programText";

export interface SiteProps extends FormProps {
  /** The site that a click on the map puts down. */
  placing?: string;
  onPlacing(site: string | undefined): void;
}

export function SiteFields({ program, onChange, placing, onPlacing }: SiteProps): ReactNode {
  const { sites } = program;
  const depots = Array.from({ length: program.vehicleRows }, (_, row) => program.get(["vehicles", row, "depot"]));
  const add = (): void => {
    const name = freeName("site", (other) => sites.some((site) => site.name === other));
    onChange(program.withSite(name));
    onPlacing(name);
  };
  const remove = (name: string): void => {
    onChange(program.with(["sites", name], ""));
    onPlacing(undefined);
  };
  return (
    <fieldset className="stack close">
      <legend>Depots, and places to refill or unload</legend>
      {sites.map(({ name, at }) => (
        <div key={name} className="row">
          <button type="button" aria-pressed={placing === name} onClick={() => onPlacing(name)}>
            <MapPin /> {name}
          </button>
          <span className="quiet grow">{at ? at.map((value) => value.toFixed(5)).join(", ") : "Click on the map"}</span>
          {sites.length > 1 && !depots.includes(name) && (
            <button type="button" className="icon" aria-label={`Remove ${name}`} onClick={() => remove(name)}>
              <Trash2 />
            </button>
          )}
        </div>
      ))}
      <button type="button" className="link" onClick={add}>
        <Plus /> Add a site
      </button>
    </fieldset>
  );
}
