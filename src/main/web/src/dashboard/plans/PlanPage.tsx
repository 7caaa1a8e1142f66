import type { ReactNode } from "react";
import { Link } from "wouter";
import { path } from "../../api/client";
import type { Plan } from "../../api/schema";
import { capitalised, percent } from "../../common/words";
import { FirstRun } from "../parts/page";
import { Loaded, Note } from "../parts/states";
import { isPending, isSolved, usePlan } from "../queries";
import { useSession } from "../Session";
import { usePlanAction } from "./PlanActions";
import { PlanView } from "./PlanView";

export function PlanPage({ id }: { id: string }): ReactNode {
  return (
    <Loaded query={usePlan(id)}>{(plan) => (isSolved(plan) ? <PlanView plan={plan} /> : <Run plan={plan} />)}</Loaded>
  );
}

/** A plan that has no routes: not yet, or not at all. */
function Run({ plan }: { plan: Plan }): ReactNode {
  const { maySteer } = useSession();
  const cancel = usePlanAction(plan, "cancel");
  const verb = plan.basis ? "Re-sequencing" : "Planning";
  return (
    <main className="list-page">
      <title>{`${verb} ${plan.program} · Arcfleet`}</title>
      <div className="card stack run">
        <FirstRun step={2} />
        {isPending(plan) ? (
          <>
            <h1>
              {verb} {plan.program}
            </h1>
            <progress aria-label="Progress" value={plan.progress?.fraction} />
            <p className="row apart quiet">
              <span>{capitalised(plan.progress?.stage ?? "waiting for a planner to be free")}</span>
              <span>{plan.progress && percent(plan.progress.fraction, 0)}</span>
            </p>
            <p>You can leave this page. The plan will be under Plans.</p>
            {maySteer && (
              <div className="row end">
                <button type="button" disabled={cancel.isPending} onClick={() => cancel.mutate()}>
                  Cancel
                </button>
              </div>
            )}
          </>
        ) : (
          <>
            <h1>{plan.status === "failed" ? "Planning failed" : "Planning was cancelled"}</h1>
            {plan.reason && <Note tone="bad">{capitalised(plan.reason)}</Note>}
            <div className="row end">
              <Link className="button" href={plan.basis ? `/plans/${plan.basis}` : path`/programs/${plan.program}`}>
                Back to the {plan.basis ? "plan" : "program"}
              </Link>
            </div>
          </>
        )}
      </div>
    </main>
  );
}
