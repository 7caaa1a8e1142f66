import type { ReactNode } from "react";
import { instantOf, localOf } from "../../common/times";

interface Props {
  label: string;
  name: string;
  zone: string;
  value?: string | number;
  hint?: string;
}

/** A date and time on the zone's clocks. With no hint of what an empty one means, it must be filled in. */
export function TimeField({ label, name, zone, value, hint }: Props): ReactNode {
  return (
    <label>
      {label}
      <input type="datetime-local" name={name} defaultValue={value && localOf(value, zone)} required={!hint} />
      {hint && <small>{hint}</small>}
    </label>
  );
}

export function timeIn(form: FormData, name: string, zone: string): string | undefined {
  const local = String(form.get(name) ?? "");
  return local ? new Date(instantOf(local, zone)).toISOString() : undefined;
}
