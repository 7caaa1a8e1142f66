import { useMemo } from "react";
import { useStored } from "../../common/stored";
import { ProgramText } from "./programText";

interface Draft {
  program: ProgramText;
  setProgram(program: ProgramText): void;
  isChanged: boolean;
  /** The ETag of the stored text that the changes were made to. */
  tag?: string;
  discard(): void;
}

/** Changes to a text stay in this browser until they are saved or discarded, also when the page is left. */
export function useDraft(name: string, start: ProgramText, tag?: string): Draft {
  const [kept, keep] = useStored<{ text: string; tag?: string }>(`dashboard.draft.${name}`);
  const basis = kept ? kept.tag : tag;
  return {
    program: useMemo(() => (kept ? new ProgramText(kept.text) : start), [kept, start]),
    setProgram: ({ text }) => keep(text === start.text ? undefined : { text, tag: basis }),
    isChanged: kept !== undefined,
    tag: basis,
    discard: () => keep(undefined),
  };
}
