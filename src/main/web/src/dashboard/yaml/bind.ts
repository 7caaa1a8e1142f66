import type { ChangeEvent } from "react";
import type { Key, ProgramText } from "./programText";

export interface FormProps {
  program: ProgramText;
  onChange(program: ProgramText): void;
}

export interface Bound {
  /** Its key as the service's messages write it. */
  "data-key": string;
  value: string;
  onChange(event: ChangeEvent<HTMLInputElement | HTMLSelectElement>): void;
}

/** The properties that tie a control to one value of the program. */
export function bind({ program, onChange }: FormProps, key: Key, usual = ""): Bound {
  return {
    "data-key": key
      .map((part) => (typeof part === "number" ? `[${part}]` : `.${part}`))
      .join("")
      .slice(1),
    value: program.get(key) || usual,
    onChange: (event) => onChange(program.with(key, event.target.value)),
  };
}
