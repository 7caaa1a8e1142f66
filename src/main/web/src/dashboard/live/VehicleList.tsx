import type { ReactNode } from "react";
import { type Page, path } from "../../api/client";
import type { Condition, EventOutcome } from "../../api/events";
import { cloudEvent, ending } from "../../api/events";
import type { VehicleProgress } from "../../api/schema";
import { clock } from "../../common/times";
import { byName } from "../../common/words";
import { DialogButton } from "../parts/DialogButton";
import { toast } from "../parts/Toasts";
import type { SolvedPlan } from "../queries";
import { usePrograms } from "../queries";
import type { Route } from "../routes/routes";
import { useSession } from "../Session";
import { hoursOf, isPlanned } from "./hours";
import { useConditions } from "./liveState";
import { MessageButton } from "./MessageButton";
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
  const isAway = (id: string): boolean =>
    absences.some((absence) => absence.event.subject === id && !isPlanned(absence, now));
  const troubled = vehicles.filter((vehicle) => !isAway(vehicle.vehicle) && troublesOf(vehicle, now).length > 0).length;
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
                  {!vehicle && !isAway(id) && "No route"}
                  {vehicle && isDone(vehicle) && "Done"}
                  {vehicle &&
                    !isDone(vehicle) &&
                    end !== undefined &&
                    `Back about ${clock(end + 1000 * (vehicle.lateSeconds ?? 0), plan.figures.zone)}`}
                </span>
                <MessageButton vehicle={id} zone={plan.figures.zone} />
                <Availability id={id} absence={absence} now={now} />
              </div>
              {vehicle && (
                <progress
                  aria-label={`Work served by ${id}`}
                  value={vehicle.servedTasks / Math.max(1, vehicle.servedTasks + vehicle.tasksAhead)}
                />
              )}
              <div className="row">
                {absence && (
                  <span className={isAway(id) ? "pill bad" : "pill"}>
                    {absenceInWords(absence, now, plan.figures.zone)}
                  </span>
                )}
                {absence && !isAway(id) && <CallOff id={id} absence={absence} />}
                {vehicle &&
                  !isAway(id) &&
                  troublesOf(vehicle, now).map(({ text, tone }) => (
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

function absenceInWords(absence: Condition, now: number, zone: string): string {
  const description = absence.event.data?.description;
  return `${isPlanned(absence, now) ? "Planned: out" : "Out"} of service${hoursOf(absence, now, zone)}${typeof description === "string" ? `: ${description}` : ""}`;
}

function CallOff({ id, absence }: { id: string; absence: Condition }): ReactNode {
  const { maySteer } = useSession();
  const send = useSend();
  const run = (): Promise<unknown> =>
    send.mutateAsync({ events: [ending(absence.event, "vehicle.available")], news: `${id} stays in service.` });
  return (
    maySteer && (
      <DialogButton
        className="link"
        label="Call off"
        title={`Call off the absence of ${id}?`}
        action={{ label: "Call off", danger: true, run }}
      >
        <p>Plans for that time can then use it.</p>
      </DialogButton>
    )
  );
}

/** A vehicle has one absence at a time. So one that takes the place of a planned one names that in its id, and gives way to it again. */
const INSTEAD_OF = " instead of ";

function Availability({ id, absence, now }: { id: string; absence?: Condition; now: number }): ReactNode {
  const { api, maySteer } = useSession();
  const send = useSend();
  if (!maySteer) return null;
  if (absence && !isPlanned(absence, now)) {
    const putBack = async (): Promise<void> => {
      const back = ending(absence.event, "vehicle.available");
      const displaced = absence.event.id.split(INSTEAD_OF)[1];
      const planned = displaced
        ? (await api.get<Page<EventOutcome>>(path`/events?subject=${id}&id=${displaced}`)).items[0]?.event
        : undefined;
      const isAhead = planned && isPlanned({ ...absence, event: planned }, now);
      send.mutate({
        events: [isAhead ? { ...planned, id: back.id, time: back.time } : back],
        news: `${id} is back in service.`,
      });
    };
    return (
      <button
        type="button"
        className="small"
        disabled={send.isPending}
        onClick={() => putBack().catch(({ message }) => toast(message, "bad"))}
      >
        Put back
      </button>
    );
  }
  const run = (form: FormData): Promise<unknown> => {
    const description = String(form.get("why")).trim() || undefined;
    const event = cloudEvent(SOURCE, "vehicle.unavailable", id, { description });
    if (absence) event.id += INSTEAD_OF + absence.event.id.slice(0, 200);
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
      {absence && <p>Its planned absence holds again once you put it back here.</p>}
      <label>
        Why (optional)
        <input name="why" maxLength={200} />
      </label>
    </DialogButton>
  );
}
