import type { ReactNode } from "react";
import { Link } from "wouter";
import { path } from "../../api/client";
import type { Plan } from "../../api/schema";
import { FirstRun } from "../parts/FirstRun";
import { Loaded } from "../parts/states";
import { isSolved, usePlan } from "../queries";
import { RunPage } from "../runs/RunPage";
import { PlanView } from "./PlanView";
import { usePlanAction } from "./usePlanAction";

export function PlanPage({ id }: { id: string }): ReactNode {
  return (
    <Loaded query={usePlan(id)}>
      {(plan) => (isSolved(plan) ? <PlanView plan={plan} /> : <UnsolvedPlan plan={plan} />)}
    </Loaded>
  );
}

function UnsolvedPlan({ plan }: { plan: Plan }): ReactNode {
  const cancel = usePlanAction(plan, "cancel");
  return (
    <RunPage
      run={plan}
      verb={plan.basis ? "Re-sequencing" : "Planning"}
      subject="Planning"
      whereLater="The plan will be under Plans."
      cancel={cancel}
      header={<FirstRun step={2} />}
    >
      <Link className="button" href={plan.basis ? `/plans/${plan.basis}` : path`/programs/${plan.program}`}>
        Back to the {plan.basis ? "plan" : "program"}
      </Link>
    </RunPage>
  );
}
