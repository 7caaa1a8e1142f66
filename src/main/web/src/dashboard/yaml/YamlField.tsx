import type { ReactNode } from "react";
import { ProgramText } from "./programText";

interface Props {
  label: string;
  rows: number;
  yaml: ProgramText;
  onChange(yaml: ProgramText): void;
  /** The hint under the text. */
  children: string;
}

/** The whole text of a program or a study, for what its form cannot show. */
export function YamlField({ label, rows, yaml, onChange, children }: Props): ReactNode {
  return (
    <label>
      {label}
      <textarea
        rows={rows}
        wrap="off"
        spellCheck={false}
        value={yaml.text}
        onChange={(event) => onChange(new ProgramText(event.target.value))}
      />
      <small>{children}</small>
    </label>
  );
}
