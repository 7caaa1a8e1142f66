import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useSession } from "../Session";

/** Downloads what a route answers. A plain link could not send the token. */
export function SaveButton({ route, file }: { route: string; file: string }): ReactNode {
  const { api } = useSession();
  const save = useMutation({
    mutationFn: async () => {
      const href = URL.createObjectURL(await (await api.request(route)).blob());
      Object.assign(document.createElement("a"), { href, download: file }).click();
      URL.revokeObjectURL(href);
    },
  });
  return (
    <button type="button" className="small" disabled={save.isPending} onClick={() => save.mutate()}>
      Download
    </button>
  );
}
