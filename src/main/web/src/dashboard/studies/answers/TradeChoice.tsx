import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { path } from "../../../api/client";
import type { TradePoint } from "../../../api/schema";
import { duration, lateBy } from "../../../common/times";
import { useUnits } from "../../../common/units";
import { percent } from "../../../common/words";
import { Dialog } from "../../parts/Dialog";
import { Note } from "../../parts/states";
import { toast } from "../../parts/Toasts";
import { useSession } from "../../Session";
import { ProgramText } from "../../yaml/programText";
import { finishOf, finishText, prioritiesOf } from "./figures";
import { TradeChart } from "./TradeChart";

/** What priorities cost, as a chart and a table. Picking a plan in either gives the program its targets. */
export function TradeChoice({ program, points }: { program: string; points: TradePoint[] }): ReactNode {
  const { maySteer } = useSession();
  const [picked, setPicked] = useState<TradePoint>();
  const onPick = maySteer ? setPicked : undefined;
  return (
    <>
      <TradeChart {...{ points, onPick }} />
      <TradeTable {...{ points, onPick }} />
      {picked && <UseTargets program={program} point={picked} onClose={() => setPicked(undefined)} />}
    </>
  );
}

function TradeTable({ points, onPick }: { points: TradePoint[]; onPick?(point: TradePoint): void }): ReactNode {
  const [units] = useUnits();
  const priorities = prioritiesOf(points);
  const anyUnserved = points.some(({ unservedKm }) => unservedKm > 0);
  return (
    <div className="sideways">
      <table>
        <thead>
          <tr>
            <th>Plan</th>
            {priorities.map((priority) => (
              <th key={priority} className="number">
                Priority {priority}
              </th>
            ))}
            <th className="number">Working time</th>
            <th className="number">Deadhead</th>
            {anyUnserved && <th className="number">Unserved</th>}
            {onPick && <td />}
          </tr>
        </thead>
        <tbody>
          {points.map((point, index) => (
            <tr key={point.key}>
              <th>
                {index + 1}. {point.title}{" "}
                {point.lateSeconds > 0 && <span className="pill warn">{lateBy(point.lateSeconds)} late</span>}
              </th>
              {priorities.map((priority) => (
                <td key={priority} className="number">
                  {finishText(finishOf(point, priority))}
                </td>
              ))}
              <td className="number">{duration(point.workingSeconds)}</td>
              <td className="number">
                {units.length(point.deadheadKm)} ({percent(point.deadheadShare)})
              </td>
              {anyUnserved && <td className="number">{units.length(point.unservedKm)}</td>}
              {onPick && (
                <td className="number">
                  <button
                    type="button"
                    className="small"
                    aria-label={`Use plan ${index + 1}`}
                    onClick={() => onPick(point)}
                  >
                    Use
                  </button>
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Changes two keys of the program as it is now. The save is refused if someone else's comes between. */
function UseTargets({ program, point, onClose }: { program: string; point: TradePoint; onClose(): void }): ReactNode {
  const { api } = useSession();
  const queries = useQueryClient();
  const run = async (): Promise<void> => {
    const source = await api.request(path`/programs/${program}/source`);
    const changed = new ProgramText(await source.text()).withPriorities(point.priorityOrder, point.targets);
    const headers = { "If-Match": source.headers.get("ETag") ?? "*" };
    await api.request(path`/programs/${program}`, { method: "PUT", body: changed.text, headers });
    toast(`${program} is saved. Its next plan has the new priorities.`, "good");
    await queries.invalidateQueries({ queryKey: ["programs"] });
  };
  const targets = point.targets.map(({ priority, seconds }) => `priority ${priority} in ${duration(seconds)}`);
  const setting =
    targets.length > 0
      ? `aim to finish ${targets.join(" and ")}`
      : point.priorityOrder === "ordered"
        ? "serve the priorities in strict order"
        : "ignore the priorities";
  return (
    <Dialog title={`Change ${program}?`} action={{ label: "Save the program", run }} onClose={onClose}>
      <p>
        Its plans will {setting}. In this study that took {duration(point.workingSeconds)} of working time.
      </p>
      {point.lateSeconds > 0 && <Note tone="info">The study missed a target by {lateBy(point.lateSeconds)}.</Note>}
      <p className="quiet">Plans that are published stay as they are.</p>
    </Dialog>
  );
}
