import type { ReactNode } from "react";
import type { PlanStatus } from "../../api/schema";
import { capitalised } from "../../common/words";

const TONES: Record<PlanStatus, string> = {
  queued: "info",
  solving: "info",
  draft: "warn",
  published: "good",
  superseded: "",
  cancelled: "",
  failed: "bad",
};

export function StatusPill({ status }: { status: PlanStatus }): ReactNode {
  return <span className={`pill ${TONES[status]}`}>{capitalised(status)}</span>;
}
