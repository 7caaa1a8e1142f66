import { useQuery } from "@tanstack/react-query";
import { Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { FileView } from "../../../api/schema";
import { count } from "../../../common/words";
import { DialogButton } from "../../parts/DialogButton";
import { FileOptions } from "../../parts/FileOptions";
import { useUpload } from "../../parts/useUpload";
import { useSession } from "../../Session";
import type { ProgramText } from "../../yaml/programText";

const USES = {
  points: "Bins or addresses to serve",
  demand: "Demand by street",
  vehicles: "Vehicles",
  area: "The area to serve",
};

interface Props {
  program: ProgramText;
  onChange(program: ProgramText): void;
}

export function useFiles(): FileView[] {
  const { api } = useSession();
  return useQuery({ queryKey: ["files"], queryFn: () => api.all<FileView>("/files") }).data ?? [];
}

/** The layers and tables that the program names, and the upload of another. */
export function FileFields({ program, onChange }: Props): ReactNode {
  const files = useFiles();
  const remove = (key: string, index: number): void => {
    const rest = program.without(key, index);
    onChange(
      listsStreets(program) && !rest.has(["points"]) && !rest.has(["demand"]) ? rest.withOnlyListed(false) : rest,
    );
  };
  return (
    <fieldset className="stack close">
      <legend>Tables and layers</legend>
      {Object.entries(USES).flatMap(([key, use]) =>
        program.filesUnder(key).map(({ index, file }) => {
          const rows = files.find(({ name }) => name === file)?.rows;
          return (
            <div key={`${key} ${index}`} className="row">
              <span className="grow">
                {file}
                <small>
                  {use}
                  {rows !== undefined && `, ${count(rows, "row")}`}
                </small>
              </span>
              <button type="button" className="icon" aria-label={`Remove ${file}`} onClick={() => remove(key, index)}>
                <Trash2 />
              </button>
            </div>
          );
        }),
      )}
      <AddFile program={program} onChange={onChange} />
      {(listsStreets(program) || program.get(["serve"]) === "none") && (
        <label className="check">
          {" "}
          <input
            type="checkbox"
            name="serve"
            checked={program.get(["serve"]) === "none"}
            onChange={(event) => onChange(program.withOnlyListed(event.target.checked))}
          />
          Serve only what these name
        </label>
      )}
    </fieldset>
  );
}

function listsStreets(program: ProgramText): boolean {
  return program.filesUnder("points").length + program.filesUnder("demand").length > 0;
}

function AddFile({ program, onChange }: Props): ReactNode {
  const upload = useUpload();
  const [use, setUse] = useState("points");
  const run = async (form: FormData): Promise<void> => {
    const name = await upload(form);
    if (use !== "layer" && !program.filesUnder(use).some((named) => named.file === name)) {
      onChange(use === "area" ? program.with(["area"], name) : program.withAdded(use, { file: name }));
    }
  };
  const label = (
    <>
      <Plus /> Add or replace a file
    </>
  );
  return (
    <DialogButton className="link" label={label} title="Add a file" action={{ label: "Upload", run }}>
      <label>
        CSV, Excel, GeoJSON, GeoPackage, KML or a zipped Shapefile
        <input type="file" name="file" required />
        <small>It takes the place of an earlier file of the same name, in every program.</small>
      </label>
      <label>
        What it holds
        <select value={use} onChange={(event) => setUse(event.target.value)}>
          {Object.entries({ ...USES, layer: "Routes or districts, for rules" }).map(([key, text]) => (
            <option key={key} value={key}>
              {text}
            </option>
          ))}
        </select>
      </label>
      <details>
        <summary>Options</summary>
        <FileOptions names={["crs", "layer", "encoding", "axes", "decimal", "dates"]} />
      </details>
    </DialogButton>
  );
}
