import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Plan } from "../../api/schema";
import { dayAndClock, duration } from "../../common/times";
import { useUnits } from "../../common/units";
import { ListPage } from "../parts/page";
import { Loaded, Message, MoreButton } from "../parts/states";
import { usePaged, usePlans, usePrograms } from "../queries";
import { StatusPill } from "../runs/StatusPill";
import { useSession } from "../Session";
import { PlanButton } from "./PlanButton";
import { nameAmong } from "./planName";

export function PlansPage(): ReactNode {
  const { maySteer } = useSession();
  const { data: programs = [] } = usePrograms();
  const { data: published = [] } = usePlans("status=published");
  const plans = usePaged<Plan>("plans", "/plans?version=1");
  const label = (
    <>
      <Plus /> New plan
    </>
  );
  return (
    <ListPage
      title="Plans"
      lead="Each plan holds the routes of one program for one shift. The newest come first."
      actions={maySteer && <PlanButton programs={programs} className="primary" label={label} />}
    >
      <Loaded query={plans}>
        {(all) =>
          all.length === 0 ? (
            <Message title="There is no plan yet">
              {programs.length === 0 ? (
                <Link href="/programs">Set up a program first</Link>
              ) : (
                <p>New plan makes the routes for a program's next shift.</p>
              )}
            </Message>
          ) : (
            <table className="card">
              <thead>
                <tr>
                  <th>Start</th>
                  <th>Program</th>
                  <th>Status</th>
                  <th className="number">Routes</th>
                  <th className="number">Done after</th>
                  <th className="number">Working time</th>
                  <th className="number">Unserved</th>
                  <th className="number">Asked for</th>
                </tr>
              </thead>
              <tbody>
                {all.map((plan) => (
                  <Row
                    key={plan.id}
                    plan={plan}
                    name={nameAmong(plan, all)}
                    zone={plan.figures?.zone ?? programs.find((program) => program.name === plan.program)?.zone}
                    repair={published.find((other) => other.original === plan.id)}
                  />
                ))}
              </tbody>
            </table>
          )
        }
      </Loaded>
      <MoreButton query={plans} />
    </ListPage>
  );
}

/** A plan whose repair is out counts as published. */
function Row({ plan, name, zone, repair }: { plan: Plan; name: string; zone?: string; repair?: Plan }): ReactNode {
  const [units] = useUnits();
  const { figures } = plan;
  return (
    <tr>
      <th>
        <Link href={`/plans/${plan.id}`}>{dayAndClock(plan.start, zone)}</Link>
        <small>{name}</small>
      </th>
      <td>{plan.program}</td>
      <td>
        <StatusPill status={(repair ?? plan).status} /> {plan.basis && <span className="pill">Edited</span>}{" "}
        {repair && <Link href={`/plans/${repair.id}`}>as version {repair.version}</Link>}
      </td>
      <td className="number">{figures?.routes.length}</td>
      <td className="number">{figures && duration((Date.parse(figures.end) - Date.parse(figures.start)) / 1000)}</td>
      <td className="number">{figures && duration(figures.cost)}</td>
      <td className="number">{figures && (figures.unservedTasks === 0 ? "None" : units.length(figures.unservedKm))}</td>
      <td className="number quiet">{dayAndClock(plan.requestedAt, zone)}</td>
    </tr>
  );
}
