import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { DialogButton } from "../../parts/DialogButton";
import type { FormProps } from "../../yaml/bind";

/** The groups of streets that wait for each other, and a way to add one by its streets' names. */
export function GroupFields({ program, onChange }: FormProps): ReactNode {
  const names = program.namesUnder("groups");
  if (program.get(["preset"]) === "mail" && names.length === 0) return null;
  return (
    <fieldset className="stack close">
      <legend>Order between streets</legend>
      {names.map((name) => {
        const after = program.valuesUnder(["groups", name, "after"]);
        const streets = program.valuesUnder(["groups", name, "where", "street"]);
        return (
          <div key={name} className="row">
            <span className="grow">
              <b>{name}</b>
              {after.length > 0 && `, after ${after.join(" and ")}`}
              <small>{streets.join(", ") || "The streets named in the text"}</small>
            </span>
            <button
              type="button"
              className="icon"
              aria-label={`Remove the group ${name}`}
              onClick={() => onChange(program.withoutGroup(name))}
            >
              <Trash2 />
            </button>
          </div>
        );
      })}
      <AddGroup {...{ program, onChange }} />
    </fieldset>
  );
}

function AddGroup({ program, onChange }: FormProps): ReactNode {
  const names = program.namesUnder("groups");
  const run = async (form: FormData): Promise<void> => {
    const name = String(form.get("name")).trim();
    const street = String(form.get("streets"))
      .split(",")
      .map((one) => one.trim())
      .filter((one) => one !== "");
    const after = form.getAll("after").map(String);
    if (name === "" || street.length === 0) throw new Error("Give the group a name, and one or more streets.");
    if (names.includes(name)) throw new Error(`There is a group called ${name} already.`);
    onChange(
      program.withEntry("groups", name, after.length > 0 ? { where: { street }, after } : { where: { street } }),
    );
  };
  const label = (
    <>
      <Plus /> Add a group
    </>
  );
  return (
    <DialogButton className="link" label={label} title="Add a group of streets" action={{ label: "Add", run }}>
      <label>
        Name of the group
        <input name="name" required placeholder="hill" />
      </label>
      <label>
        Its streets
        <input name="streets" required placeholder="Names with commas between" />
      </label>
      {names.length > 0 ? (
        <fieldset className="pairs">
          <legend>No vehicle begins on them until these are done</legend>
          {names.map((name) => (
            <label key={name} className="check">
              <input type="checkbox" name="after" value={name} /> {name}
            </label>
          ))}
        </fieldset>
      ) : (
        <small>Add the streets that come first. The next group can then wait for them.</small>
      )}
    </DialogButton>
  );
}
