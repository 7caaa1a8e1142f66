import { type UseMutationResult, useMutation } from "@tanstack/react-query";
import type { CloudEvent } from "../../api/events";
import { toast } from "../parts/Toasts";
import { useSession } from "../Session";

/** The source of the events that a dispatcher makes. */
export const SOURCE = "/dashboard";

/** Sends events, and says so. What comes of them shows through the stream. */
export function useSend(): UseMutationResult<unknown, Error, { events: CloudEvent[]; news: string }> {
  const { api } = useSession();
  return useMutation({
    mutationFn: ({ events }) => api.send("POST", "/events", events),
    onSuccess: (_, { news }) => toast(news),
  });
}
