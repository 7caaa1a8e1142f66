import type { ReactNode } from "react";
import { Link } from "wouter";
import { path } from "../../api/client";
import type { PlanProgress, SolvedPlan } from "../../api/types";
import { useUnits } from "../../common/units";
import { clock, count } from "../../common/words";
import { streetName } from "../../geo/streets";
import { Note } from "../parts/states";
import { toast } from "../parts/Toasts";
import { usePlanAction } from "../plans/PlanActions";
import { usePlans } from "../queries";
import { useSession } from "../Session";

const STREETS_NAMED = 3;

/** The repair of this plan that waits for approval, if one does. */
export function WaitingRepair({ plan }: { plan: SolvedPlan }): ReactNode {
  const { data: drafts } = usePlans(path`program=${plan.program}&status=draft`);
  const repair = drafts?.find((draft) => draft.original === (plan.original ?? plan.id));
  return <div aria-live="polite">{repair && <Approval key={repair.id} repair={repair} out={plan} />}</div>;
}

function Approval({ repair, out }: { repair: SolvedPlan; out: SolvedPlan }): ReactNode {
  const { maySteer } = useSession();
  const [units] = useUnits();
  const approve = usePlanAction(repair, "publish");
  const discard = usePlanAction(repair, "cancel");
  const { end, zone, unservedKm, warnings } = repair.figures;
  const busy = approve.isPending || discard.isPending;
  return (
    <section className="approval stack close">
      <h2>A repair is waiting</h2>
      <p>
        With it, all are back at <b>{clock(end, zone)}</b> (planned: {clock(out.figures.end, zone)}), and{" "}
        <b>{units.length(unservedKm)}</b> are unserved (planned: {units.length(out.figures.unservedKm)}).
      </p>
      {warnings.map((warning) => (
        <p key={warning} className="quiet">
          {warning}
        </p>
      ))}
      <div className="row">
        {maySteer && (
          <>
            <button type="button" className="primary" disabled={busy} onClick={() => approve.mutate()}>
              {approve.isPending ? "Sending…" : "Approve the repair"}
            </button>
            <button type="button" disabled={busy} onClick={() => discard.mutate()}>
              Discard
            </button>
          </>
        )}
        <Link href={`/plans/${repair.id}`}>Look at it</Link>
      </div>
    </section>
  );
}

/** Work that vehicles have gone past, and the button that sends one back to it. */
export function MissedWork({ plan, missed }: { plan: SolvedPlan; missed: PlanProgress["missed"] }): ReactNode {
  const { maySteer } = useSession();
  const repair = usePlanAction(plan, "repair");
  const tasks = missed.length + (plan.figures.unservedByCause.find(({ cause }) => cause === "missed")?.tasks ?? 0);
  const names = [...new Set(missed.map(({ street }) => streetName(street)))];
  const onSuccess = ({ id }: { id: string }): void =>
    toast(id === plan.id ? "No vehicle can take it up." : "The repair is made.");
  if (tasks === 0) return null;
  return (
    <Note tone="warn">
      Some work was missed or skipped
      {names.length > 0 && `: ${names.slice(0, STREETS_NAMED).join(", ")}`}
      {names.length > STREETS_NAMED && ` and ${count(names.length - STREETS_NAMED, "more street")}`}.{" "}
      {maySteer && (
        <button
          type="button"
          className="link"
          disabled={repair.isPending}
          onClick={() => repair.mutate(undefined, { onSuccess })}
        >
          Send a vehicle back
        </button>
      )}
    </Note>
  );
}
