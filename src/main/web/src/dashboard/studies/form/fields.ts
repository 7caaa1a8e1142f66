import { type Bound, bind } from "../../yaml/bind";
import type { Key, ProgramText } from "../../yaml/programText";

/** What each part of the study's form is given. */
export interface FieldProps {
  study: ProgramText;
  onChange(study: ProgramText): void;
}

/** Ties an input to one value of the study. */
export function bound({ study, onChange }: FieldProps, ...key: Key): Bound {
  return bind({ program: study, onChange }, key);
}
