import type { ReactNode } from "react";
import { type Condition, cloudEvent, ending, randomId } from "../../api/events";
import type { LonLat } from "../../api/schema";
import { type Units, useUnits } from "../../common/units";
import { count, percent } from "../../common/words";
import { kmOf, type Segment, type Streets, streetName } from "../../geo/streets";
import { DialogButton } from "../parts/DialogButton";
import { useSession } from "../Session";
import { hoursOf, isPlanned } from "./hours";
import { SOURCE, useSend } from "./useSend";

/** An event's subject has up to 256. */
const SUBJECT_LETTERS = 200;

const isClosure = ({ event }: Condition): boolean => event.type.endsWith(".closed");
const keyOf = ({ event }: Condition): string => `${event.source} ${event.subject}`;

/** Whether it shuts its streets now. */
export function isShut(condition: Condition, now: number): boolean {
  return isClosure(condition) && !isPlanned(condition, now);
}

/** What it does and when, and then who has set it or why. */
function story(condition: Condition, now: number, zone: string, units: Units): string {
  const { subject, source, data: { kmh, factor, description } = {} } = condition.event;
  const slowed = typeof factor === "number" ? `${percent(factor, 0)} of the usual speed` : units.inText(`${kmh} km/h`);
  const what = isClosure(condition) ? "Closed" : `Slowed to ${slowed}`;
  const why = typeof description === "string" ? description : `${subject}, from ${source}`;
  return `${isPlanned(condition, now) ? `Planned: ${what.toLowerCase()}` : what}${hoursOf(condition, now, zone)}. ${why}`;
}

interface Shared {
  /** The slowdowns too. */
  closures: Condition[];
  zone: string;
  now: number;
}

/** Only one block that is shut now is reopened with no question. */
function EndButton(props: {
  closure: Condition;
  name: string;
  now: number;
  className: string;
  onDone?(): void;
}): ReactNode {
  const { closure, name, now, className, onDone } = props;
  const { maySteer } = useSession();
  const send = useSend();
  if (!maySteer) return null;
  const kind = isClosure(closure) ? "closure" : "slowdown";
  const order = () => ({
    events: [ending(closure.event, "street.reopened")],
    news: `The ${kind} of ${name} is lifted.`,
  });
  if (isShut(closure, now) && closure.segments.length === 1) {
    return (
      <button
        type="button"
        className={className}
        disabled={send.isPending}
        onClick={() => send.mutate(order(), { onSuccess: onDone })}
      >
        Reopen
      </button>
    );
  }
  const label = isPlanned(closure, now) ? "Call off" : isClosure(closure) ? "Reopen" : "End the slowdown";
  return (
    <DialogButton
      className="small"
      label={label}
      title={`End the ${kind} of ${name}?`}
      action={{ label, danger: true, run: () => send.mutateAsync(order()).then(onDone) }}
    >
      <p>This ends it for good, on {count(closure.segments.length, "block")}.</p>
    </DialogButton>
  );
}

export function ClosureList(props: Shared & { streets?: Streets; onShow(lines: LonLat[][]): void }): ReactNode {
  const { closures, streets, zone, now, onShow } = props;
  const [units] = useUnits();
  return (
    <>
      {!closures.some((closure) => isShut(closure, now)) && (
        <p className="quiet">No street is closed. Click one on the map to close it.</p>
      )}
      <ul className="vehicles">
        {closures
          .toSorted((one, other) => Number(isPlanned(one, now)) - Number(isPlanned(other, now)))
          .map((closure) => {
            const segments = streets?.withIds(closure.segments) ?? [];
            const name = streetName(segments.find(({ street }) => street !== "")?.street ?? "");
            return (
              <li key={keyOf(closure)}>
                <div className="row apart">
                  <button type="button" className="link" onClick={() => onShow(segments.map(({ line }) => line))}>
                    {name}
                  </button>
                  <EndButton {...{ closure, name, now }} className="small" />
                </div>
                <p className="quiet">{story(closure, now, zone, units)}</p>
              </li>
            );
          })}
      </ul>
    </>
  );
}

interface CardProps extends Shared {
  segment: Segment;
  streets: Streets;
  network: string;
  onDone(): void;
}

/** What holds on a block or is planned for it, and the second of the two clicks that close or reopen it. */
export function ClosureButtons({ segment, streets, network, closures, zone, now, onDone }: CardProps): ReactNode {
  const { caller, maySteer } = useSession();
  const [units] = useUnits();
  const send = useSend();
  const name = streetName(segment.street);
  const own = closures.filter((closure) => closure.segments.includes(segment.id));
  const closing = (segments: Segment[]): Parameters<typeof send.mutate>[0] => {
    const subject = `${name.replace(/\p{Cc}/gu, " ").slice(0, SUBJECT_LETTERS)} ${randomId(3)}`;
    const data = {
      network,
      where: { segments: segments.map(({ id }) => id) },
      description: `Closed by ${caller.name}`,
    };
    return { events: [cloudEvent(SOURCE, "street.closed", subject, data)], news: `${name} is closed.` };
  };
  const whole = streets.named(segment.street);
  return (
    <>
      {own.map((closure) => (
        <div key={keyOf(closure)} className="row apart">
          <p>{story(closure, now, zone, units)}</p>
          <EndButton {...{ closure, name, now, onDone }} className="primary" />
        </div>
      ))}
      {maySteer && !own.some((closure) => isShut(closure, now) && closure.event.data?.during === undefined) && (
        <div className="row">
          <button
            type="button"
            className="danger"
            disabled={send.isPending}
            onClick={() => send.mutate(closing([segment]), { onSuccess: onDone })}
          >
            Close this block
          </button>
          {whole.length > 1 && (
            <DialogButton
              label="Close the whole street"
              title={`Close all of ${name}?`}
              action={{ label: "Close it", danger: true, run: () => send.mutateAsync(closing(whole)).then(onDone) }}
            >
              <p>
                That is {count(whole.length, "block")}, {units.length(kmOf(whole))} in all. No vehicle is sent along it
                until you reopen it.
              </p>
            </DialogButton>
          )}
        </div>
      )}
    </>
  );
}
