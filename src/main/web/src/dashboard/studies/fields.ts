import type { ChangeEvent } from "react";
import type { Key, ProgramText } from "../programs/programText";

/** What each part of the study's form is given. */
export interface FieldProps {
  study: ProgramText;
  onChange(study: ProgramText): void;
}

interface Bound {
  value: string;
  onChange(event: ChangeEvent<HTMLInputElement | HTMLSelectElement>): void;
}

/** Ties an input to one value of the study. */
export function bound({ study, onChange }: FieldProps, ...key: Key): Bound {
  return { value: study.get(key), onChange: (event) => onChange(study.with(key, event.target.value)) };
}
