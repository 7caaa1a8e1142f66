import type { ReactNode } from "react";
import { byName } from "../../../common/words";
import type { FormProps } from "../../yaml/bind";

/** The lowest of a preset's three priorities needs no target. */
const USUAL_TARGETS = ["1", "2"];

/** How priorities are served, their targets, and whether routes are shaped for their crews. */
export function PriorityFields({ program, onChange }: FormProps): ReactNode {
  const order = program.get(["priorities"]) || (program.get(["preset"]) === "plowing" ? "ordered" : "ignore");
  const priorities = [...new Set([...USUAL_TARGETS, ...program.namesUnder("targets")])].sort(byName);
  const shape = program.get(["shape"]);
  const ownWeights = program.isMapping(["shape"]) || !["", "0", "1"].includes(shape);
  return (
    <fieldset className="stack close">
      <legend>Priorities and shape</legend>
      <label>
        Priorities are served
        <select value={order} onChange={(event) => onChange(program.withPriorities(event.target.value))}>
          <option value="timed">Each by its target</option>
          <option value="ordered">In strict order, on every route</option>
          <option value="ignore">In any order</option>
        </select>
      </label>
      {order === "timed" && (
        <>
          <div className="pairs">
            {priorities.map((priority) => (
              <label key={priority}>
                Target for priority {priority}
                <input
                  placeholder={program.isMapping(["targets"]) ? "None" : "From the fleet"}
                  value={program.get(["targets", priority])}
                  onChange={(event) => onChange(program.withEntry("targets", priority, event.target.value))}
                />
              </label>
            ))}
          </div>
          <small>
            How long after the start, such as 1h or 90m. With none, each priority gets half as long again as strict
            order takes.
          </small>
        </>
      )}
      <label className="check">
        <input
          type="checkbox"
          checked={ownWeights || shape !== "0"}
          disabled={ownWeights}
          onChange={(event) => onChange(program.with(["shape"], event.target.checked ? "" : "0"))}
        />
        Shape the routes for their crews
      </label>
      <small>
        {ownWeights
          ? "This program has weights of its own. Change them in the text."
          : "One vehicle does both sides of a block, keeps to a district and follows main roads. That costs some working time."}
      </small>
    </fieldset>
  );
}
