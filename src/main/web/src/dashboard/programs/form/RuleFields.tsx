import { Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Attribute } from "../../../api/schema";
import { Dialog } from "../../parts/Dialog";
import { useNetwork } from "../../queries";
import type { ProgramText } from "../../yaml/programText";
import { useFiles } from "./FileFields";
import { CLASSES } from "./presets";

const EFFECTS: Record<string, Record<string, string>> = {
  "Have priority 1": { priority: "1" },
  "Have priority 2": { priority: "2" },
  "Have priority 3": { priority: "3" },
  "Come round every 2 hours": { cycle: "2h" },
  "Come round every 3 hours": { cycle: "3h" },
  "Come round every 6 hours": { cycle: "6h" },
  "Are plowed in tandem": { tandem: "true" },
  "Are served twice in a calendar's period": { frequency: "2" },
  "Are served": { serve: "true" },
  "Are not served": { serve: "false" },
};

/** For these, the field that was named holds the days. */
const DAY_KEYS: Record<string, string> = {
  "Have the days that the field gives": "days",
  "Have those days today, and may get others": "today",
};

const ONLY = "Are the only ones served";

/** No file has this name. */
const BY_CLASS = "/class";

interface Props {
  program: ProgramText;
  onChange(program: ProgramText): void;
}

/** The rules as they are written, and a way to add one by road class, by a field of the map or by a second layer. */
export function RuleFields({ program, onChange }: Props): ReactNode {
  const [isAdding, setAdding] = useState(false);
  const serve = program.get(["serve"]) === "" ? program.itemsUnder("serve") : [];
  const lines = [
    ...serve.map((text) => ({ key: "serve", index: 0, text: `serve: ${text}` })),
    ...program.itemsUnder("rules").map((text, index) => ({ key: "rules", index, text })),
  ];
  return (
    <fieldset className="stack close">
      <legend>Rules for streets</legend>
      {lines.map(({ key, index, text }) => (
        <div key={`${key} ${index}`} className="row">
          <code className="grow" data-key={key === "serve" ? key : `${key}[${index}]`}>
            {text}
          </code>
          <button
            type="button"
            className="icon"
            aria-label="Remove this rule"
            onClick={() => onChange(program.without(key, index))}
          >
            <Trash2 />
          </button>
        </div>
      ))}
      <button type="button" className="link" onClick={() => setAdding(true)}>
        <Plus /> Add a rule
      </button>
      {isAdding && <AddRule program={program} onChange={onChange} onClose={() => setAdding(false)} />}
    </fieldset>
  );
}

function AddRule({ program, onChange, onClose }: Props & { onClose(): void }): ReactNode {
  const own = useNetwork(program.get(["network"])).data?.layer?.attributes;
  const layers = useFiles().filter(({ geometry }) => geometry === "lines" || geometry === "polygons");
  const [layer, setLayer] = useState("");
  const [field, setField] = useState("");
  const attributes: Attribute[] = (layer === "" ? own : layers.find(({ name }) => name === layer)?.attributes) ?? [];
  const byClass = layer === BY_CLASS;
  const choices = byClass ? CLASSES : (attributes.find(({ name }) => name === field)?.values ?? []);

  const run = async (form: FormData): Promise<void> => {
    const key = DAY_KEYS[String(form.get("effect"))];
    if (key) {
      if (byClass || field === "") throw new Error("Choose the field that holds the days.");
      const days = layer === "" ? { attribute: field } : { file: layer, columns: { days: field } };
      return onChange(program.withAdded("rules", { [key]: days }));
    }
    const values = form
      .getAll("value")
      .flatMap((value) => (choices.length > 0 ? String(value) : String(value).split(/\s*,\s*/)))
      .filter((value) => value !== "");
    if (byClass && values.length === 0) throw new Error("Choose one or more classes.");
    if (field === "" ? layer === "" : values.length === 0) throw new Error("Choose a field, and one or more values.");
    const wanted = field === "" ? {} : { attributes: { [field]: values } };
    const where = byClass ? { class: values } : layer === "" ? wanted : { layer: { file: layer, ...wanted } };
    const effect = EFFECTS[String(form.get("effect"))];
    // A second set of streets to serve adds to the first.
    onChange(
      effect || program.has(["serve"])
        ? program.withAdded("rules", { where, ...(effect ?? { serve: "true" }) })
        : program.with(["serve"], where),
    );
  };
  return (
    <Dialog title="Add a rule" action={{ label: "Add", run }} onClose={onClose}>
      <div className="pairs">
        <label>
          Streets by
          <select
            value={layer}
            onChange={(event) => {
              setLayer(event.target.value);
              setField("");
            }}
          >
            <option value="">A field of the map</option>
            <option value={BY_CLASS}>Road class</option>
            {layers.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        {!byClass && (
          <label>
            {layer === "" ? "Field" : "Only where (optional)"}
            <input list="rule-fields" value={field} onChange={(event) => setField(event.target.value)} />
            <datalist id="rule-fields">
              {attributes.map(({ name }) => (
                <option key={name} value={name} />
              ))}
            </datalist>
          </label>
        )}
      </div>
      {choices.length > 0 ? (
        <fieldset key={field} className="pairs">
          <legend>Is one of</legend>
          {choices.map((value) => (
            <label key={value} className="check">
              <input type="checkbox" name="value" value={value} /> {value}
            </label>
          ))}
        </fieldset>
      ) : (
        field !== "" && (
          <label>
            Is one of
            <input name="value" placeholder="Values with commas between, Main*, or >=30" />
          </label>
        )
      )}
      <label>
        These streets
        <select name="effect">
          {[...Object.keys(EFFECTS), ONLY, ...(program.has(["calendar"]) ? Object.keys(DAY_KEYS) : [])].map(
            (effect) => (
              <option key={effect}>{effect}</option>
            ),
          )}
        </select>
        <small>A later rule overrules an earlier one. Other priorities and cycles can be set in the text.</small>
      </label>
    </Dialog>
  );
}
