import type { ReactNode } from "react";
import type { Condition } from "../../api/events";
import { cloudEvent, ending } from "../../api/events";
import type { VehicleProgress } from "../../api/schema";
import { clock } from "../../common/times";
import { byName } from "../../common/words";
import { DialogButton } from "../parts/DialogButton";
import type { SolvedPlan } from "../queries";
import { usePrograms } from "../queries";
import type { Route } from "../routes/routes";
import { useSession } from "../Session";
import { useConditions } from "./liveState";
import { isDone, troublesOf } from "./troubles";
import { SOURCE, useSend } from "./useSend";

interface Props {
  plan: SolvedPlan;
  vehicles: VehicleProgress[];
  routes: Map<string, Route>;
  now: number;
  focus?: string;
  onFocus(vehicle: string | undefined): void;
}

/** Every vehicle of the program, also those that are idle or out of service. The order never changes under the pointer. */
export function VehicleList({ plan, vehicles, routes, now, focus, onFocus }: Props): ReactNode {
  const absences = useConditions(plan.network, "availability") ?? [];
  const fleet = usePrograms().data?.find((program) => program.name === plan.program)?.vehicles ?? [];
  const start = Date.parse(plan.start);
  const troubled = vehicles.filter((vehicle) => troublesOf(vehicle, start, now).length > 0).length;
  return (
    <>
      <p className="quiet">
        {vehicles.length} with a route
        {troubled > 0 && `, of which ${troubled} ${troubled === 1 ? "needs" : "need"} a look`}
      </p>
      <ul className="vehicles">
        {[...new Set([...vehicles.map(({ vehicle }) => vehicle), ...fleet])].sort(byName).map((id) => {
          const vehicle = vehicles.find((each) => each.vehicle === id);
          const absence = absences.find(({ event }) => event.subject === id);
          const end = routes.get(id)?.steps.at(-1)?.end;
          return (
            <li key={id} className={id === focus ? "chosen" : undefined}>
              <div className="row">
                <button
                  type="button"
                  className="link"
                  disabled={!vehicle}
                  aria-pressed={id === focus}
                  onClick={() => onFocus(id === focus ? undefined : id)}
                >
                  {id}
                </button>
                <span className="quiet grow">
                  {!vehicle && !absence && "No route"}
                  {vehicle && isDone(vehicle) && "Done"}
                  {vehicle &&
                    !isDone(vehicle) &&
                    end !== undefined &&
                    `Back about ${clock(end + 1000 * (vehicle.lateSeconds ?? 0), plan.figures.zone)}`}
                </span>
                <Availability id={id} absence={absence} />
              </div>
              {vehicle && (
                <progress
                  aria-label={`Work served by ${id}`}
                  value={vehicle.servedTasks / Math.max(1, vehicle.servedTasks + vehicle.tasksAhead)}
                />
              )}
              <div className="row">
                {absence && <span className="pill bad">{absenceInWords(absence, now, plan.figures.zone)}</span>}
                {vehicle &&
                  troublesOf(vehicle, start, now).map(({ text, tone }) => (
                    <span key={text} className={`pill ${tone}`}>
                      {text}
                    </span>
                  ))}
              </div>
            </li>
          );
        })}
      </ul>
    </>
  );
}

function absenceInWords({ event }: Condition, now: number, zone: string): string {
  const { from, description } = event.data ?? {};
  const later = typeof from === "string" && Date.parse(from) > now ? ` from ${clock(from, zone)}` : "";
  return `Out of service${later}${typeof description === "string" ? `: ${description}` : ""}`;
}

function Availability({ id, absence }: { id: string; absence?: Condition }): ReactNode {
  const { maySteer } = useSession();
  const send = useSend();
  if (!maySteer) return null;
  if (absence) {
    const putBack = (): void =>
      send.mutate({ events: [ending(absence.event, "vehicle.available")], news: `${id} is back in service.` });
    return (
      <button type="button" className="small" disabled={send.isPending} onClick={putBack}>
        Put back
      </button>
    );
  }
  const run = (form: FormData): Promise<unknown> => {
    const description = String(form.get("why")).trim() || undefined;
    const event = cloudEvent(SOURCE, "vehicle.unavailable", id, { description });
    return send.mutateAsync({ events: [event], news: `${id} is out of service.` });
  };
  return (
    <DialogButton
      className="small"
      label="Take out"
      title={`Take ${id} out?`}
      action={{ label: "Take out", danger: true, run }}
    >
      <p>A repair hands its work to the others. It is in no plan until you put it back.</p>
      <label>
        Why (optional)
        <input name="why" maxLength={200} />
      </label>
    </DialogButton>
  );
}
