import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { path } from "../../api/client";
import type { Study } from "../../api/schema";
import { Loaded } from "../parts/states";
import { whilePending } from "../runs/pending";
import { RunPage } from "../runs/RunPage";
import { useSession } from "../Session";
import { StudyView } from "./answers/StudyView";
import { StudyActions } from "./StudyActions";

export function StudyPage({ id }: { id: string }): ReactNode {
  const { api } = useSession();
  const query = useQuery({
    queryKey: ["study", id],
    queryFn: () => api.get<Study>(path`/studies/${id}`),
    refetchInterval: whilePending,
  });
  return (
    <Loaded query={query}>
      {(study) =>
        study.figures ? <StudyView study={{ ...study, figures: study.figures }} /> : <UnansweredStudy study={study} />
      }
    </Loaded>
  );
}

function UnansweredStudy({ study }: { study: Study }): ReactNode {
  const { api } = useSession();
  const queries = useQueryClient();
  const cancel = useMutation({
    mutationFn: () => api.send<Study>("POST", `/studies/${study.id}/cancel`),
    onSuccess: (result) => queries.setQueryData(["study", study.id], result),
  });
  return (
    <RunPage
      run={study}
      verb="Studying"
      subject="The study"
      whereLater="The answers will be under Studies."
      cancel={cancel}
    >
      <StudyActions study={study} />
    </RunPage>
  );
}
