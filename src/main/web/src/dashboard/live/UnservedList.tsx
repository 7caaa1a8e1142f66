import type { ReactNode } from "react";
import type { LonLat, UnservedWork } from "../../api/schema";
import { count } from "../../common/words";
import { type Streets, streetName } from "../../geo/streets";
import { Some } from "../parts/Some";

interface Props {
  unserved: UnservedWork[];
  streets?: Streets;
  onShow(lines: LonLat[][]): void;
}

/** The day's work that no vehicle is going to serve as things stand: each reason with its streets. */
export function UnservedList({ unserved, streets, onShow }: Props): ReactNode {
  if (unserved.length === 0) return <p className="quiet">All of the work is served, or ahead of a vehicle.</p>;
  const show = (tasks: UnservedWork["tasks"]): void =>
    onShow(streets?.withIds(tasks.map(({ segment }) => segment)).map(({ line }) => line) ?? []);
  return unserved
    .toSorted((one, other) => other.tasks.length - one.tasks.length)
    .map(({ reason, tasks }) => (
      <section key={reason} className="stack close">
        <p>
          <b>{count(tasks.length, "task")}:</b> {reason}
        </p>
        <Some items={[...Map.groupBy(tasks, ({ street }) => streetName(street))]}>
          {([name, own]) => (
            <li key={name}>
              <button type="button" onClick={() => show(own)}>
                <span>{name}</span>
                <small>{count(own.length, "task")}</small>
              </button>
            </li>
          )}
        </Some>
      </section>
    ));
}
