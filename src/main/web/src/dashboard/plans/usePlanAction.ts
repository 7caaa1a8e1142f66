import { type UseMutationResult, useMutation, useQueryClient } from "@tanstack/react-query";
import type { Plan } from "../../api/schema";
import { useSession } from "../Session";

type PlanAction = "publish" | "cancel" | "withdraw" | "repair";

/** With showsError, the caller is a dialog that shows a failure itself. */
export function usePlanAction(
  plan: Plan,
  action: PlanAction,
  showsError = false,
): UseMutationResult<Plan, Error, void> {
  const { api } = useSession();
  const queries = useQueryClient();
  return useMutation({
    mutationFn: () => api.send<Plan>("POST", `/plans/${plan.id}/${action}`),
    onSuccess: (result) => {
      queries.setQueryData(["plan", result.id], result);
      return queries.invalidateQueries({ queryKey: ["plans"] });
    },
    meta: { showsError },
  });
}
