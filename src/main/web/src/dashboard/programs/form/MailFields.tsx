import type { ReactNode } from "react";
import { bind, type FormProps } from "../../yaml/bind";

/** How mail is delivered, and what a carrier's day should be. */
export function MailFields(props: FormProps): ReactNode {
  return (
    <fieldset className="pairs">
      <legend>Mail</legend>
      <label>
        Delivery
        <select {...bind(props, ["mail", "delivery"], "combined")}>
          <option value="combined">Side streets on foot</option>
          <option value="park_and_loop">Park and loop</option>
          <option value="curbline">Curbline</option>
          <option value="dismount">Dismount at each door</option>
          <option value="relay">Relay boxes</option>
        </select>
      </label>
      <label>
        The remainder becomes
        <select {...bind(props, ["mail", "remainder"], "remnant")}>
          <option value="remnant">One short route</option>
          <option value="overtime">Overtime for all</option>
          <option value="slack">Slack for all</option>
        </select>
      </label>
      <label>
        Workday
        <input placeholder="8h" {...bind(props, ["mail", "workday"])} />
      </label>
      <label>
        Of that, in the office
        <input placeholder="2h" {...bind(props, ["mail", "office"])} />
      </label>
    </fieldset>
  );
}
