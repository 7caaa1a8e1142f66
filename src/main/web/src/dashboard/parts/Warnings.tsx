import type { ReactNode } from "react";
import { useUnits } from "../../common/units";
import { Note } from "./states";

/** A note for each of the service's warnings, with its distances in the user's units. */
export function Warnings({ of }: { of: string[] }): ReactNode {
  const [units] = useUnits();
  return [...new Set(of)].map((warning) => (
    <Note key={warning} tone="warn">
      <div className="brief">{units.inText(warning)}</div>
    </Note>
  ));
}
