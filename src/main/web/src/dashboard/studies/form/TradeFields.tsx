import type { ReactNode } from "react";
import { bound, type FieldProps } from "./fields";

const PLANS = Array.from({ length: 10 }, (_, index) => String(index + 3));
const USUAL_PLANS = "7";

/** The settings of a study of what priorities cost. */
export function TradeFields(props: FieldProps): ReactNode {
  const plans = bound(props, "trade");
  return (
    <div className="pairs">
      <label>
        Plans on the curve
        <select {...plans} value={PLANS.includes(plans.value) ? plans.value : USUAL_PLANS}>
          {PLANS.map((number) => (
            <option key={number}>{number}</option>
          ))}
        </select>
        <small>From strict order to no priorities</small>
      </label>
      <label>
        Search for
        <input placeholder="30s a plan" {...bound(props, "searchTime")} />
        <small>For all plans together</small>
      </label>
    </div>
  );
}
