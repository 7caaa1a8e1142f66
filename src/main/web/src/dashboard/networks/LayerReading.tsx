import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { path } from "../../api/client";
import type { LayerReport, Network } from "../../api/schema";
import { DialogButton } from "../parts/DialogButton";
import { ExtraWays, FileOptions, queryOf } from "../parts/FileOptions";
import { Note } from "../parts/states";
import { useSession } from "../Session";

/** The roles that a field can play. */
const ROLES: Record<string, string> = {
  id: "Id",
  name: "Name",
  oneWay: "One-way",
  class: "Class",
  speed: "Speed",
  lanes: "Lanes",
  fromLevel: "Level at the start",
  toLevel: "Level at the end",
  level: "Level",
};

const SETTINGS = [
  "oneWayValues",
  "classValues",
  "speedUnit",
  "tolerance",
  "crossings",
  "drivingSide",
  "crs",
  "axes",
  "encoding",
  "layer",
];

/** The form that imports a network's file again with other options. */
function ReadAgain({ name, children }: { name: string; children: ReactNode }): ReactNode {
  const { api, maySteer } = useSession();
  const queries = useQueryClient();
  const run = async (form: FormData): Promise<void> => {
    const network = await api.send<Network>("POST", `${path`/networks/${name}/reread`}?${queryOf(form)}`);
    queries.setQueryData(["networks", name], network);
  };
  return (
    <h2 className="row apart">
      How it was read
      {maySteer && (
        <DialogButton className="small" label="Change" title="Read it otherwise" action={{ label: "Read again", run }}>
          {children}
        </DialogButton>
      )}
    </h2>
  );
}

/** An OpenStreetMap file leaves only the driving side and the extra ways open. */
export function MapReading({ network: { name, drivingSide, options } }: { network: Network }): ReactNode {
  return (
    <section className="stack close">
      <ReadAgain name={name}>
        <ExtraWays include={options.include} />
        <FileOptions names={["drivingSide"]} values={options} />
      </ReadAgain>
      <p className="quiet">
        Traffic keeps {drivingSide}.{" "}
        {options.include ? `It also has: ${options.include.replaceAll(",", ", ")}.` : "It has public streets only."}
      </p>
    </section>
  );
}

/** What the import took a GIS layer's fields for, and the form that overrules it. */
export function LayerReading({ name, layer }: { name: string; layer: LayerReport }): ReactNode {
  const fields = layer.attributes.map((attribute) => attribute.name);
  return (
    <section className="stack close">
      <ReadAgain name={name}>
        <div className="pairs">
          {Object.entries(ROLES).map(([role, label]) => (
            <label key={role}>
              {label}
              <select name={`option.${role}`} defaultValue={layer.options[role] ?? ""}>
                <option value="">Automatic</option>
                {[...new Set(["none", ...fields, layer.options[role] ?? "none"])].map((field) => (
                  <option key={field}>{field}</option>
                ))}
              </select>
            </label>
          ))}
        </div>
        <ExtraWays include={layer.options.include} />
        <FileOptions names={SETTINGS} values={layer.options} />
      </ReadAgain>
      {!layer.unused &&
        layer.notes.map((note) => (
          <Note key={note} tone="warn">
            {note}
          </Note>
        ))}
      <table>
        <tbody>
          {layer.recognised
            .filter(({ role, field }) => role in ROLES && (field || !/level/i.test(role)))
            .map(({ role, field, meaning }) => (
              <tr key={role}>
                <th className="tight">{ROLES[role]}</th>
                <td>
                  {field ?? "No field"}
                  <small>{meaning}</small>
                </td>
              </tr>
            ))}
        </tbody>
      </table>
      <p className="quiet">
        Its coordinates are in {layer.crs}.{" "}
        {layer.recognised.flatMap(({ role, meaning }) => (role in ROLES ? [] : meaning)).join(" ")}{" "}
      </p>
      {layer.unused && layer.unused.length > 0 && (
        <details>
          <summary>
            Fields that were not used <span className="pill info">{layer.unused.length}</span>
          </summary>
          <p className="quiet">{layer.unused.join(", ")}. A program's rules can still choose streets by them.</p>
        </details>
      )}
    </section>
  );
}
