import { type ReactNode, useMemo } from "react";
import type { LonLat } from "../../../api/schema";
import { useUnits } from "../../../common/units";
import { count } from "../../../common/words";
import { lengthOf } from "../../../geo/geometry";
import { streetName } from "../../../geo/streets";
import { Some } from "../../parts/Some";
import type { UnservedLine } from "../planQueries";

interface Group {
  name: string;
  tasks: UnservedLine[];
  km: number;
  priority: number;
}

/** The most important and longest come first. */
function grouped(all: UnservedLine[], nameOf: (task: UnservedLine) => string): Group[] {
  return [...Map.groupBy(all, nameOf)]
    .map(([name, tasks]) => ({
      name,
      tasks,
      km: tasks.reduce((sum, task) => sum + lengthOf(task.line), 0) / 1000,
      priority: tasks.reduce((highest, task) => Math.min(highest, task.priority), Infinity),
    }))
    .sort((one, other) => one.priority - other.priority || other.km - one.km);
}

/** What a plan leaves out: each reason with its streets. */
export function UnservedTab({ tasks, onShow }: { tasks: UnservedLine[]; onShow(lines: LonLat[][]): void }): ReactNode {
  const [units] = useUnits();
  const reasons = useMemo(
    () =>
      grouped(tasks, (task) => task.reason).map((reason) => ({
        ...reason,
        streets: grouped(reason.tasks, (task) => streetName(task.street)),
      })),
    [tasks],
  );
  if (tasks.length === 0) return <p className="quiet">All of the work is on a route.</p>;
  return reasons.map(({ name, km, streets, tasks: own }) => (
    <section key={name} className="stack close">
      <p>
        <b>{km > 0 ? units.length(km) : count(own.length, "point")}:</b> {units.inText(name)}
      </p>
      <Some items={streets}>
        {(street) => (
          <li key={street.name}>
            <button type="button" onClick={() => onShow(street.tasks.map((task) => task.line))}>
              <span>{street.name}</span>
              <small>
                {street.km > 0 && `${units.length(street.km)}, `}priority {street.priority}
              </small>
            </button>
          </li>
        )}
      </Some>
    </section>
  ));
}
