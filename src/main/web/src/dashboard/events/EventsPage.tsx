import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import type { EventOutcome } from "../../api/events";
import { dayAndClock } from "../../common/times";
import { capitalised, count } from "../../common/words";
import { DialogButton } from "../parts/DialogButton";
import { ListPage } from "../parts/page";
import { Loaded, Message, MoreButton } from "../parts/states";
import { FOR_GOOD, usePaged } from "../queries";
import { useSession } from "../Session";

const TONES = { applied: "good", ignored: "warn", rejected: "bad" };

/** Such as "Street closed". */
function typeName(type: string | undefined): string {
  return type === undefined ? "Unreadable" : capitalised(type.replace(/^arcfleet\./, "").replace(".", " "));
}

export function EventsPage(): ReactNode {
  const { api } = useSession();
  const [filter, setFilter] = useState("");
  const events = usePaged<EventOutcome>("events", `/events?${filter}`);
  const types = useQuery({
    queryKey: ["event types"],
    queryFn: () => api.all<{ type: string }>("/events/schemas"),
    ...FOR_GOOD,
  });
  const apply = (form: HTMLFormElement): void => {
    const given = [...new FormData(form)].map(([name, value]) => [name, String(value).trim()]);
    setFilter(new URLSearchParams(given.filter(([, value]) => value !== "")).toString());
  };
  return (
    <ListPage
      title="Events"
      lead="What other systems, drivers and this dashboard have reported, and what became of it."
      actions={
        <Link className="button" href="/events/dead-letters">
          Dead letters
        </Link>
      }
    >
      <form
        className="row bottom"
        onSubmit={(event) => {
          event.preventDefault();
          apply(event.currentTarget);
        }}
      >
        <label>
          Type
          <select name="type" onChange={(event) => event.target.form?.requestSubmit()}>
            <option value="">All but positions</option>
            {types.data?.map(({ type }) => (
              <option key={type} value={type}>
                {typeName(type)}
              </option>
            ))}
          </select>
        </label>
        <label>
          Part of a street, vehicle or source
          <input name="q" type="search" />
        </label>
        <button type="submit">Filter</button>
      </form>
      <Loaded query={events}>
        {(all) =>
          all.length === 0 ? (
            <Message title={filter === "" ? "No event has come yet" : "No event matches"}>
              <p>Closures, demand and vehicle reports appear here as they arrive.</p>
            </Message>
          ) : (
            <EventTable events={all} />
          )
        }
      </Loaded>
      <MoreButton query={events} />
    </ListPage>
  );
}

function EventTable({ events }: { events: EventOutcome[] }): ReactNode {
  // Rejected records may share all that they have, so the repeats are numbered.
  const seen = new Map<string, number>();
  const keyOf = (event: EventOutcome): string => {
    const key = [event.receivedAt, event.source, event.id].join(" ");
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return `${key} ${seen.get(key)}`;
  };
  return (
    <table className="card">
      <thead>
        <tr>
          <th>Received</th>
          <th>Event</th>
          <th>Subject</th>
          <th>Source</th>
          <th>Outcome</th>
          <th>
            <span className="unseen">Details</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {events.map((event) => (
          <tr key={keyOf(event)}>
            <td className="tight">{dayAndClock(event.receivedAt)}</td>
            <th className="tight">{typeName(event.type)}</th>
            <td>{event.subject}</td>
            <td>{event.source}</td>
            <td>
              <span className={`pill ${TONES[event.status]}`}>{capitalised(event.status)}</span>{" "}
              <span className="quiet">{remarks(event).join("; ")}</span>
            </td>
            <td className="number">
              {event.event && (
                <DialogButton className="small" label="Details" title={typeName(event.type)}>
                  <pre>{JSON.stringify(event.event, null, 2)}</pre>
                </DialogButton>
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function remarks({ reason, segments, warnings, deliveries }: Omit<EventOutcome, "event">): string[] {
  return [
    ...(reason === undefined ? [] : [reason]),
    ...(segments.length > 0 ? [count(segments.length, "segment")] : []),
    ...(deliveries > 1 ? [`came ${deliveries} times`] : []),
    ...warnings,
  ];
}
