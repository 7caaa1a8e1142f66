import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { bind, type FormProps } from "../../yaml/bind";
import { freeName } from "../../yaml/programText";
import { PRESETS } from "./presets";

const SIZES = {
  weight: ["Weight, t", "Any"],
  height: ["Height, m", "Any"],
  width: ["Width, m", "Any"],
  backsUp: ["Backs into dead ends up to, m", "It turns there"],
};

export function VehicleFields(props: FormProps): ReactNode {
  const { program, onChange } = props;
  const preset = PRESETS[program.get(["preset"])];
  const rows = Array.from({ length: program.vehicleRows }, (_, row) => row);
  const add = (): void => {
    const id = freeName("truck", (other) => rows.some((row) => program.get(["vehicles", row, "id"]) === other));
    onChange(program.with(["vehicles", rows.length], { id, depot: program.sites[0]?.name ?? "", shift: "8h" }));
  };
  return (
    <fieldset className="stack close">
      <legend>Vehicles</legend>
      {rows
        .filter((row) => program.get(["vehicles", row, "file"]) === "")
        .map((row) => (
          <div key={row} className="vehicle-row">
            <label>
              Id
              <input {...bind(props, ["vehicles", row, "id"])} />
            </label>
            <label>
              How many
              <input type="number" min={1} placeholder="1" {...bind(props, ["vehicles", row, "count"])} />
            </label>
            <label>
              Shift
              <input
                placeholder={program.get(["preset"]) === "mail" ? "auto" : "8h"}
                {...bind(props, ["vehicles", row, "shift"])}
              />
            </label>
            <label>
              {program.get(["preset"]) === "mail" ? "Satchel, kg" : "Load, kg"}
              <input
                {...bind(props, ["vehicles", row, "capacity"])}
                placeholder={program.isMapping(["vehicles", row, "capacity"]) ? "By product" : preset?.capacity}
                readOnly={program.isMapping(["vehicles", row, "capacity"])}
              />
            </label>
            <button
              type="button"
              className="icon"
              aria-label="Remove these vehicles"
              disabled={rows.length === 1}
              onClick={() => onChange(program.with(["vehicles", row], ""))}
            >
              <Trash2 />
            </button>
            {program.sites.length > 1 && (
              <label>
                Depot
                <select {...bind(props, ["vehicles", row, "depot"])}>
                  {program.sites.map(({ name }) => (
                    <option key={name}>{name}</option>
                  ))}
                </select>
              </label>
            )}
            {program.get(["horizon"]) !== "" && (
              <div className="pairs whole-row">
                <label>
                  Joins after
                  <input placeholder="At the start" {...bind(props, ["vehicles", row, "from"])} />
                </label>
                <label>
                  Leaves after
                  <input placeholder="At the end" {...bind(props, ["vehicles", row, "until"])} />
                </label>
                <label>
                  Contractor
                  <input placeholder="Own fleet" {...bind(props, ["vehicles", row, "contractor"])} />
                </label>
              </div>
            )}
            <FirstStreet {...props} row={row} />
            <details className="whole-row">
              <summary>Size and dead ends</summary>
              <div className="pairs">
                {Object.entries(SIZES).map(([key, [label, hint]]) => (
                  <label key={key}>
                    {label}
                    <input inputMode="decimal" placeholder={hint} {...bind(props, ["vehicles", row, key])} />
                  </label>
                ))}
              </div>
            </details>
          </div>
        ))}
      <button type="button" className="link" onClick={add}>
        <Plus /> Add other vehicles
      </button>
      <label className="check">
        <input
          type="checkbox"
          checked={Number(program.get(["compactness"]) || preset?.districts) > 0}
          onChange={(event) => onChange(program.with(["compactness"], event.target.checked ? "1" : "0"))}
        />
        Keep each vehicle in a district of its own
      </label>
      <label className="check">
        <input
          type="checkbox"
          checked={/^(true|yes|on)$/i.test(program.get(["split"]) || String(preset?.splits))}
          onChange={(event) => onChange(program.with(["split"], String(event.target.checked)))}
        />
        Let several trips share one street's load
      </label>
    </fieldset>
  );
}

/** Only the text can name several streets, or name them in another way. A mail route has no such setting. */
function FirstStreet({ program, onChange, row }: FormProps & { row: number }): ReactNode {
  const begin = ["vehicles", row, "begin"];
  const street = program.get([...begin, "street"]);
  const inText = program.namesUnder(begin).length > (street === "" ? 0 : 1);
  if (program.get(["preset"]) === "mail" && street === "") return null;
  return (
    <label className="whole-row">
      Begins with
      <input
        value={inText ? "" : street}
        placeholder={inText ? "The streets named in the text" : "Any street"}
        readOnly={inText}
        onChange={(event) => onChange(program.withEntry(begin, "street", event.target.value))}
      />
    </label>
  );
}
