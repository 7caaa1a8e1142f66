import { useQuery, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { DeadLetter } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { DialogButton } from "../parts/DialogButton";
import { ListPage } from "../parts/page";
import { Loaded, Message, MoreButton, Note } from "../parts/states";
import { toast } from "../parts/Toasts";
import { FOR_GOOD, usePaged } from "../queries";
import { useSession } from "../Session";
import { remarks } from "./EventsPage";

const PREVIEW_LETTERS = 160;

export function DeadLettersPage(): ReactNode {
  const { maySteer } = useSession();
  const letters = usePaged<DeadLetter>("events", "/dead-letters");
  return (
    <ListPage
      title="Dead letters"
      lead="Records from Kafka that could not be read. Correct one, and send it again."
      actions={
        <Link className="button" href="/events">
          All events
        </Link>
      }
    >
      <Loaded query={letters}>
        {(all) =>
          all.length === 0 ? (
            <Message title="There are no dead letters">
              <p>Every record so far could be read.</p>
            </Message>
          ) : (
            <table className="card">
              <thead>
                <tr>
                  <th>Received</th>
                  <th>Topic</th>
                  <th>What is wrong</th>
                  <th>
                    <span className="unseen">Replay</span>
                  </th>
                </tr>
              </thead>
              <tbody>
                {all.map((letter) => (
                  <tr key={letter.id}>
                    <td className="tight">{dayAndClock(letter.receivedAt)}</td>
                    <td className="tight">{letter.topic}</td>
                    <td>
                      <b>{letter.reason}</b>
                      <code className="preview">{letter.preview.slice(0, PREVIEW_LETTERS)}</code>
                    </td>
                    <td className="number">
                      {letter.replayedAt && <Outcome letter={letter} at={letter.replayedAt} />}
                      {maySteer && !hasWorked(letter) && <Replay letter={letter} />}
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          )
        }
      </Loaded>
      <MoreButton query={letters} />
    </ListPage>
  );
}

function hasWorked({ outcome }: DeadLetter): boolean {
  return outcome?.status === "applied" && outcome.warnings.every((warning) => !warning.includes("is not known"));
}

function Outcome({ letter, at }: { letter: DeadLetter; at: string }): ReactNode {
  const { outcome } = letter;
  if (hasWorked(letter)) return <span className="pill good">Replayed {dayAndClock(at)}</span>;
  return (
    <p>
      <span className="pill warn">
        {outcome?.status === "ignored" ? "Had no effect" : `Sent again ${dayAndClock(at)}`}
      </span>
      <small>{outcome && remarks(outcome).join("; ")}</small>
    </p>
  );
}

function Replay({ letter }: { letter: DeadLetter }): ReactNode {
  const { api } = useSession();
  const queries = useQueryClient();
  const run = async (form: FormData): Promise<void> => {
    await api.send("POST", `/dead-letters/${letter.id}/replay`, String(form.get("value") ?? ""));
    toast("The event was sent again.");
    await queries.invalidateQueries({ queryKey: ["events"] });
  };
  return (
    <DialogButton className="small" label="Correct and replay" title="Dead letter" action={{ label: "Replay", run }}>
      <Note tone="warn">
        {letter.reason}
        {letter.truncated && ". Only its beginning was kept."}
      </Note>
      <Value letter={letter} />
    </DialogButton>
  );
}

function Value({ letter }: { letter: DeadLetter }): ReactNode {
  const { api } = useSession();
  const value = useQuery({
    queryKey: ["dead letter", letter.id],
    queryFn: async () => (await api.request(`/dead-letters/${letter.id}/value`)).text(),
    ...FOR_GOOD,
  });
  return (
    <Loaded query={value}>
      {(text) => (
        <label>
          The record
          <textarea
            name="value"
            rows={12}
            spellCheck={false}
            defaultValue={letter.outcome?.event ? JSON.stringify(letter.outcome.event, null, 2) : text}
          />
        </label>
      )}
    </Loaded>
  );
}
