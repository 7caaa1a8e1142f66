import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { path } from "../../api/client";
import type { Study } from "../../api/schema";
import { capitalised, percent } from "../../common/words";
import { Loaded, Note } from "../parts/states";
import { useSession } from "../Session";
import { isPending } from "./figures";
import { StudyActions } from "./StudyActions";
import { StudyView } from "./StudyView";

const PROGRESS_MILLIS = 600;

export function StudyPage({ id }: { id: string }): ReactNode {
  const { api } = useSession();
  const query = useQuery({
    queryKey: ["study", id],
    queryFn: () => api.get<Study>(path`/studies/${id}`),
    refetchInterval: ({ state }) => isPending(state.data) && PROGRESS_MILLIS,
  });
  return (
    <Loaded query={query}>
      {(study) => (study.figures ? <StudyView study={{ ...study, figures: study.figures }} /> : <Run study={study} />)}
    </Loaded>
  );
}

/** A study that has no answers: not yet, or not at all. */
function Run({ study }: { study: Study }): ReactNode {
  const { api, maySteer } = useSession();
  const queries = useQueryClient();
  const cancel = useMutation({
    mutationFn: () => api.send<Study>("POST", `/studies/${study.id}/cancel`),
    onSuccess: (result) => queries.setQueryData(["study", study.id], result),
  });
  return (
    <main className="list-page">
      <title>{`Studying ${study.program} · Arcfleet`}</title>
      <div className="card stack run">
        {isPending(study) ? (
          <>
            <h1>Studying {study.program}</h1>
            <progress aria-label="Progress" value={study.progress?.fraction} />
            <p className="row apart quiet">
              <span>{capitalised(study.progress?.stage ?? "waiting for a planner to be free")}</span>
              <span>{study.progress && percent(study.progress.fraction, 0)}</span>
            </p>
            <p>You can leave this page. The answers will be under Studies.</p>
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
            <h1>{study.status === "failed" ? "The study failed" : "The study was cancelled"}</h1>
            {study.reason && <Note tone="bad">{capitalised(study.reason)}</Note>}
            <div className="row end">
              <StudyActions study={study} />
            </div>
          </>
        )}
      </div>
    </main>
  );
}
