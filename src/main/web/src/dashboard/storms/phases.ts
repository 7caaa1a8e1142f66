import type { Phase } from "../../api/schema";

export const PHASES: Record<Phase["phase"], { name: string; work: string }> = {
  pretreat: { name: "Pre-treat", work: "one pass along the streets of priorities 1 and 2" },
  "keep-open": { name: "Keep roads open", work: "the program's own work, with its cycles" },
  "clean-up": { name: "Clean up", work: "every street once" },
};
