import type { ReactNode } from "react";
import { Link } from "wouter";
import { path } from "../../api/client";
import type { Plan, UnservedWork } from "../../api/schema";
import { clock } from "../../common/times";
import { useUnits } from "../../common/units";
import { count } from "../../common/words";
import { streetName } from "../../geo/streets";
import { inWords } from "../parts/inWords";
import { Note } from "../parts/states";
import { toast } from "../parts/Toasts";
import { usePlanAction } from "../plans/usePlanAction";
import type { SolvedPlan } from "../queries";
import { usePlans } from "../queries";
import { useSession } from "../Session";
import { Handover } from "./Handover";

const MOST_NAMED = 3;

/** Why the routes that are out no longer hold, if they do not; and the repair that waits for approval, or the way to ask for one. */
export function Repairs({ plan, conflicts }: { plan: SolvedPlan; conflicts: string[] }): ReactNode {
  const { data: drafts } = usePlans(path`program=${plan.program}&status=draft`);
  const repair = drafts?.find((draft) => draft.original === (plan.original ?? plan.id));
  return (
    <div aria-live="polite" className="stack">
      {(plan.reason || conflicts.length > 0) && (
        <Note tone="bad">
          {plan.reason && <p>This plan is out of date: {inWords(plan.reason, plan.figures.zone)}.</p>}
          {conflicts.slice(0, MOST_NAMED).map((conflict) => (
            <p key={conflict}>{conflict}</p>
          ))}
          {conflicts.length > MOST_NAMED && (
            <p>The same goes for {count(conflicts.length - MOST_NAMED, "more route")}.</p>
          )}
          {!repair && <RepairButton plan={plan}>Repair now</RepairButton>}
        </Note>
      )}
      {repair && <Approval key={repair.id} repair={repair} out={plan} />}
    </div>
  );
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
      <Handover repair={repair} out={out} />
      {warnings.map((warning) => (
        <p key={warning} className="quiet">
          {units.inText(warning)}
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

/** Work that vehicles have skipped or gone past, in whichever version, and the button that sends one back to it. */
export function MissedWork({ plan, unserved }: { plan: SolvedPlan; unserved: UnservedWork[] }): ReactNode {
  const missed = unserved.filter(({ cause }) => cause === "missed").flatMap(({ tasks }) => tasks);
  const names = [...new Set(missed.map(({ street }) => streetName(street)))];
  if (names.length === 0) return null;
  return (
    <Note tone="warn">
      Some work was missed or skipped: {names.slice(0, MOST_NAMED).join(", ")}
      {names.length > MOST_NAMED && ` and ${count(names.length - MOST_NAMED, "more street")}`}.{" "}
      <RepairButton plan={plan}>Send a vehicle back</RepairButton>
    </Note>
  );
}

function RepairButton({ plan, children }: { plan: SolvedPlan; children: string }): ReactNode {
  const { maySteer } = useSession();
  const repair = usePlanAction(plan, "repair");
  const onSuccess = ({ id, status }: Plan): void => {
    if (id === plan.id)
      toast("No route can be improved now. A street that is skipped is taken up once its vehicle has passed it.");
    else toast(status === "draft" ? "The repair waits for your approval." : "The repair is out.");
  };
  return (
    maySteer && (
      <button
        type="button"
        className="link"
        disabled={repair.isPending}
        onClick={() => repair.mutate(undefined, { onSuccess })}
      >
        {children}
      </button>
    )
  );
}
