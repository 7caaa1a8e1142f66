import type { ReactNode } from "react";
import { capitalised } from "../../common/words";
import type { Run } from "./pending";

const TONES: Record<Run["status"], string> = {
  queued: "info",
  solving: "info",
  draft: "warn",
  done: "good",
  published: "good",
  superseded: "",
  cancelled: "",
  failed: "bad",
};

export function StatusPill({ status }: { status: Run["status"] }): ReactNode {
  return <span className={`pill ${TONES[status]}`}>{capitalised(status)}</span>;
}
