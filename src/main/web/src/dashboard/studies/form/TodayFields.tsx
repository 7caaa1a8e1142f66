import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import type { Attribute } from "../../../api/schema";
import { DialogButton } from "../../parts/DialogButton";
import { FileOptions } from "../../parts/FileOptions";
import { useUpload } from "../../parts/useUpload";
import { useFiles } from "../../programs/form/FileFields";
import { bound, type FieldProps } from "./fields";

/** No file has a name with a space. */
const OF_STREETS = "the streets";

/** Where today's routes come from: a stored file, or a field of the network's own streets. */
export function TodayFields(props: FieldProps & { streetFields: Attribute[] }): ReactNode {
  const { study, onChange, streetFields } = props;
  const files = useFiles();
  const file = study.get(["today", "file"]);
  const source = file || (study.itemsUnder("today").length > 0 ? OF_STREETS : "");
  const fields = file ? (files.find(({ name }) => name === file)?.attributes ?? []) : streetFields;
  const choose = (chosen: string): void =>
    onChange(study.with(["today"], chosen === "" ? "" : chosen === OF_STREETS ? {} : { file: chosen }));
  return (
    <fieldset className="stack close">
      <legend>Today's routes</legend>
      <label>
        They are in
        <select value={source} onChange={(event) => choose(event.target.value)}>
          <option value="">Nothing: there are none to compare with</option>
          <option value={OF_STREETS}>A field of the network's streets</option>
          {[...new Set([...files.map(({ name }) => name), ...(file ? [file] : [])])].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <Upload onStored={choose} />
      {source !== "" && (
        <>
          <div className="pairs">
            <label>
              Field with the route
              <input
                list="route-fields"
                placeholder={file ? "Automatic" : ""}
                {...(file ? bound(props, "today", "columns", "route") : bound(props, "today", "attribute"))}
              />
            </label>
            <label>
              Field with the order
              <input
                list="route-fields"
                placeholder={file ? "Automatic" : "None"}
                {...(file ? bound(props, "today", "columns", "order") : bound(props, "today", "order"))}
              />
            </label>
          </div>
          <datalist id="route-fields">
            {fields.map(({ name, values }) => (
              <option key={name} value={name} label={values.slice(0, 4).join(", ")} />
            ))}
          </datalist>
          <label>
            Work that no route has
            <select {...bound(props, "today", "unassigned")}>
              <option value="">Goes to the nearest route</option>
              <option value="omit">Is left out of every plan</option>
            </select>
          </label>
        </>
      )}
    </fieldset>
  );
}

function Upload({ onStored }: { onStored(name: string): void }): ReactNode {
  const upload = useUpload();
  const run = async (form: FormData): Promise<void> => onStored(await upload(form));
  const label = (
    <>
      <Plus /> Upload a table, zones, lines or a GPS log
    </>
  );
  return (
    <DialogButton className="link" label={label} title="Upload today's routes" action={{ label: "Upload", run }}>
      <label>
        CSV, Excel, GeoJSON, GeoPackage, KML or a zipped Shapefile
        <input type="file" name="file" required />
        <small>
          A table has the columns route and street, and order if that is known. It takes the place of an earlier file of
          the same name, in every program.
        </small>
      </label>
      <details>
        <summary>Options</summary>
        <FileOptions names={["crs", "layer", "encoding", "axes", "decimal"]} />
      </details>
    </DialogButton>
  );
}
