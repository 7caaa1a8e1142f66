import type { ReactNode } from "react";
import { bound, type FieldProps } from "./fields";

/** As every preset has them. The text takes any other. */
const PRIORITIES = ["1", "2", "3"];

const CASPER = "casper";

/** The service level, the sizes of fleet, the targets of each class, and the search. */
export function GoalFields(props: FieldProps): ReactNode {
  const { study, onChange } = props;
  const targets = study.get(["targets"]) || (study.itemsUnder("targets").length > 0 ? "own" : "");
  const chooseTargets = (choice: string): void => onChange(study.with(["targets"], choice === "own" ? {} : choice));
  return (
    <>
      <fieldset className="stack close">
        <legend>Service level, to size the fleet</legend>
        <div className="row bottom">
          {PRIORITIES.map((priority) => (
            <label key={priority}>
              Priority {priority}
              <input {...bound(props, "serviceLevel", priority)} />
            </label>
          ))}
          <label>
            All streets
            <input {...bound(props, "serviceLevel", "all")} />
          </label>
        </div>
        <small>How soon after the start they are done, such as 90m or 5h. With none, the limit is the shift.</small>
        <label>
          Sizes of fleet to try
          <input placeholder="From half of today's to twice it" {...bound(props, "fleet")} />
          <small>Such as 3-8, or 10,20,40, or none</small>
        </label>
      </fieldset>
      <fieldset className="stack close">
        <legend>Routes by class of road</legend>
        <label>
          Target time of a route
          <select value={targets} onChange={(event) => chooseTargets(event.target.value)}>
            <option value="">None</option>
            <option value={CASPER}>CASPER's: 90-120 min for class 1, 150-165 for 2 and 3</option>
            <option value="own">Our own</option>
          </select>
        </label>
        {targets === "own" && (
          <div className="row">
            {PRIORITIES.map((priority) => (
              <label key={priority}>
                Class {priority}
                <input placeholder="As 2h-3h" {...bound(props, "targets", priority)} />
              </label>
            ))}
          </div>
        )}
        <small>Targets add a plan whose routes each keep to one class. A street's class is its priority.</small>
      </fieldset>
      <div className="pairs">
        <label>
          Search for
          <input placeholder="60s" {...bound(props, "searchTime")} />
          <small>For all plans together</small>
        </label>
        <label>
          Compactness
          <input placeholder="The program's" {...bound(props, "compactness")} />
          <small>Higher keeps routes nearer to districts</small>
        </label>
      </div>
    </>
  );
}
