import type { ReactNode } from "react";
import { bind, type FormProps } from "../../yaml/bind";

export function PublicFields(props: FormProps): ReactNode {
  const { program, onChange } = props;
  const isOn = program.has(["public"]);
  const delay = bind(props, ["public", "delay"]);
  return (
    <fieldset className="stack close">
      <legend>Residents</legend>
      <label className="check">
        <input
          type="checkbox"
          checked={isOn}
          onChange={() => onChange(program.with(["public"], isOn ? "" : { delay: "15m" }))}
        />
        Let anyone see when their street is served
      </label>
      {isOn && (
        <label>
          Delay
          <input placeholder="15m" {...delay} />
          <small>Nothing newer is shown, so that no one can follow a truck. Programs has the page's link.</small>
        </label>
      )}
    </fieldset>
  );
}
