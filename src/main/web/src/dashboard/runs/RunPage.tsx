import type { ReactNode } from "react";
import { capitalised, percent } from "../../common/words";
import { inWords } from "../parts/inWords";
import { Note } from "../parts/states";
import { useSession } from "../Session";
import { isPending, type Run } from "./pending";

interface Props {
  run: Run;
  /** What goes on, such as "Planning". */
  verb: string;
  /** What "failed" or "was cancelled" is said of. */
  subject: string;
  /** The sentence that says where the result will be. */
  whereLater: string;
  cancel: { isPending: boolean; mutate(): void };
  header?: ReactNode;
  /** The ways on from a run that has failed or was cancelled. */
  children: ReactNode;
}

/** A plan or a study that has no result: not yet, or not at all. */
export function RunPage({ run, verb, subject, whereLater, cancel, header, children }: Props): ReactNode {
  const { maySteer } = useSession();
  const title = `${verb} ${run.program}`;
  return (
    <main className="list-page">
      <title>{`${title} · Arcfleet`}</title>
      <div className="card stack run">
        {header}
        {isPending(run) ? (
          <>
            <h1>{title}</h1>
            <progress aria-label="Progress" value={run.progress?.fraction} />
            <p className="row apart quiet">
              <span>{capitalised(run.progress?.stage ?? "waiting for a planner to be free")}</span>
              <span>{run.progress && percent(run.progress.fraction, 0)}</span>
            </p>
            <p>You can leave this page. {whereLater}</p>
            {maySteer && (
              <div className="row end">
                <button type="button" disabled={cancel.isPending} onClick={() => cancel.mutate()}>
                  Cancel
                </button>
              </div>
            )}
          </>
        ) : (
          <>
            <h1>{`${subject} ${run.status === "failed" ? "failed" : "was cancelled"}`}</h1>
            {run.reason && <Note tone="bad">{capitalised(inWords(run.reason))}</Note>}
            <div className="row end">{children}</div>
          </>
        )}
      </div>
    </main>
  );
}
