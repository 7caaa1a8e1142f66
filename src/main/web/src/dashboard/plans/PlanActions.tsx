import { useQuery } from "@tanstack/react-query";
import { Send } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Page } from "../../api/client";
import type { Plan } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { useUnits } from "../../common/units";
import { count } from "../../common/words";
import { DialogButton } from "../parts/DialogButton";
import { Note } from "../parts/states";
import { toast } from "../parts/Toasts";
import type { SolvedPlan } from "../queries";
import { useSession } from "../Session";
import { PlanFiles } from "./PlanFiles";
import { usePlanAction } from "./usePlanAction";

const LATE_MILLIS = 15 * 60_000;

export function PlanActions({ plan }: { plan: SolvedPlan }): ReactNode {
  const { maySteer } = useSession();
  const [units] = useUnits();
  const publish = usePlanAction(plan, "publish", true);
  const discard = usePlanAction(plan, "cancel", true);
  const withdraw = usePlanAction(plan, "withdraw", true);
  const { routes, unservedTasks, unservedKm, zone } = plan.figures;
  const sendOut = async (): Promise<void> => toast(...outcomeOf(await publish.mutateAsync()));
  return (
    <div className="row">
      {maySteer && plan.status === "draft" && (
        <>
          <DialogButton
            className="primary grow"
            label={
              <>
                <Send /> Publish
              </>
            }
            title={plan.original ? "Publish this repair?" : `Send out ${count(routes.length, "route")}?`}
            action={{ label: "Publish", run: sendOut }}
          >
            <p>
              {plan.original
                ? "It is worked out again from where the vehicles are now. Only the drivers whose routes change are told."
                : `The drivers get them at once, for ${dayAndClock(plan.start, zone)}. They replace this program's routes for the same hours.`}
            </p>
            {routes.length === 0 && (
              <Note tone="warn">The plan has no routes. Drivers who have one for its hours lose it.</Note>
            )}
            {!plan.original && <ChangesSince plan={plan} />}
            {unservedTasks > 0 && <Note tone="warn">The plan leaves {units.length(unservedKm)} unserved.</Note>}
          </DialogButton>
          <DialogButton
            label="Discard"
            title="Discard this draft?"
            action={{ label: "Discard", danger: true, run: () => discard.mutateAsync() }}
          >
            <p>It can still be looked at, but no longer be published.</p>
          </DialogButton>
        </>
      )}
      {plan.status === "published" && (
        <Link className="button primary grow" href={`/live/${plan.original ?? plan.id}`}>
          Follow live
        </Link>
      )}
      {maySteer && plan.status === "published" && (
        <DialogButton
          label="Withdraw"
          title="Withdraw this plan?"
          action={{ label: "Withdraw", danger: true, run: () => withdraw.mutateAsync() }}
        >
          <p>Every driver loses the route at once, also those who are out on it.</p>
        </DialogButton>
      )}
      <PlanFiles plan={plan} />
    </div>
  );
}

/** Publishing brings a draft up to date, so what went out may not be what was on the screen. */
function outcomeOf({ status, reason, figures }: Plan): Parameters<typeof toast> {
  if (status !== "published") return [`Nothing went out: ${reason}.`, "bad"];
  if (!figures?.routes.length) return ["Published, with no routes. No driver has work from this plan.", "bad"];
  const left = figures.unservedTasks > 0 ? ` Left unserved: ${count(figures.unservedTasks, "task")}.` : "";
  return [`Published. The drivers have their routes.${left}`];
}

/** What has changed since a draft was made. It is asked for when the dialog opens. */
function ChangesSince({ plan }: { plan: SolvedPlan }): ReactNode {
  const { api } = useSession();
  const { data } = useQuery({
    queryKey: ["plan changes", plan.id],
    queryFn: () => api.get<Page<string>>(`/plans/${plan.id}/changes`),
    gcTime: 0,
  });
  const isLate = Date.now() > Date.parse(plan.start) + LATE_MILLIS;
  const late =
    "Its start has passed. Its routes begin at the depot, with all of the work, also what has been served since.";
  return [...(isLate ? [late] : []), ...(data?.items ?? [])].map((change) => (
    <Note key={change} tone="warn">
      {change}
    </Note>
  ));
}
