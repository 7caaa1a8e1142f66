import type { ReactNode } from "react";
import type { Condition } from "../../api/events";
import { cloudEvent, ending, randomId } from "../../api/events";
import type { LonLat } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { useUnits } from "../../common/units";
import { kmOf, type Segment, type Streets, streetName } from "../../geo/streets";
import { useSession } from "../Session";
import { SOURCE, useSend } from "./useSend";

/** An event's subject has up to 256. */
const SUBJECT_LETTERS = 200;

/** Who closed it, why, and for how long. */
function story({ event }: Condition, zone: string): string {
  const { from, until, description } = event.data ?? {};
  const why = typeof description === "string" ? description : `${event.subject}, from ${event.source}`;
  const begins = typeof from === "string" && Date.parse(from) > Date.now() ? `. From ${dayAndClock(from, zone)}` : "";
  return `${why}${begins}${typeof until === "string" ? `. Until ${dayAndClock(until, zone)}` : ""}`;
}

function ReopenButton(props: { closure: Condition; name: string; className: string; onDone?(): void }): ReactNode {
  const { closure, name, className, onDone } = props;
  const { maySteer } = useSession();
  const send = useSend();
  const reopen = (): void => {
    const events = [ending(closure.event, "street.reopened")];
    send.mutate({ events, news: `The closure of ${name} is lifted.` }, { onSuccess: onDone });
  };
  return (
    maySteer && (
      <button type="button" className={className} disabled={send.isPending} onClick={reopen}>
        Reopen
      </button>
    )
  );
}

interface ListProps {
  closures: Condition[];
  streets?: Streets;
  zone: string;
  onShow(lines: LonLat[][]): void;
}

export function ClosureList({ closures, streets, zone, onShow }: ListProps): ReactNode {
  if (closures.length === 0) return <p className="quiet">No street is closed. Click one on the map to close it.</p>;
  return (
    <ul className="vehicles">
      {closures.map((closure) => {
        const segments = streets?.withIds(closure.segments) ?? [];
        const name = streetName(segments.find(({ street }) => street !== "")?.street ?? "");
        return (
          <li key={`${closure.event.source} ${closure.event.subject}`}>
            <div className="row apart">
              <button type="button" className="link" onClick={() => onShow(segments.map(({ line }) => line))}>
                {name}
              </button>
              <ReopenButton closure={closure} name={name} className="small" />
            </div>
            <p className="quiet">{story(closure, zone)}</p>
          </li>
        );
      })}
    </ul>
  );
}

interface CardProps {
  segment: Segment;
  streets: Streets;
  network: string;
  closures: Condition[];
  zone: string;
  onDone(): void;
}

/** The second of the two clicks that close or reopen a street. */
export function ClosureButtons({ segment, streets, network, closures, zone, onDone }: CardProps): ReactNode {
  const { caller, maySteer } = useSession();
  const [units] = useUnits();
  const send = useSend();
  const name = streetName(segment.street);
  const own = closures.filter((closure) => closure.segments.includes(segment.id));
  if (own.length > 0) {
    return own.map((closure) => (
      <div key={`${closure.event.source} ${closure.event.subject}`} className="stack close">
        <p>{story(closure, zone)}</p>
        <ReopenButton closure={closure} name={name} className="primary" onDone={onDone} />
      </div>
    ));
  }
  const close = (segments: Segment[]): void => {
    const subject = `${name.replace(/\p{Cc}/gu, " ").slice(0, SUBJECT_LETTERS)} ${randomId(3)}`;
    const where = { segments: segments.map(({ id }) => id) };
    const event = cloudEvent(SOURCE, "street.closed", subject, {
      network,
      where,
      description: `Closed by ${caller.name}`,
    });
    send.mutate({ events: [event], news: `${name} is closed.` }, { onSuccess: onDone });
  };
  const whole = streets.named(segment.street);
  return (
    maySteer && (
      <div className="stack close">
        <button type="button" className="danger" disabled={send.isPending} onClick={() => close([segment])}>
          Close this block
        </button>
        {whole.length > 1 && (
          <button type="button" disabled={send.isPending} onClick={() => close(whole)}>
            Close the whole street ({units.length(kmOf(whole))})
          </button>
        )}
      </div>
    )
  );
}
