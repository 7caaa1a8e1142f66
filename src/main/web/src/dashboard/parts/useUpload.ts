import { useQueryClient } from "@tanstack/react-query";
import { path } from "../../api/client";
import type { FileView } from "../../api/schema";
import { count } from "../../common/words";
import { useSession } from "../Session";
import { queryOf } from "./FileOptions";
import { toast } from "./Toasts";

/** Stores a form's "file" with the form's options, says what was read, and gives the name that it is stored under. */
export function useUpload(): (form: FormData) => Promise<string> {
  const { api } = useSession();
  const queries = useQueryClient();
  return async (form) => {
    const file = form.get("file") as File;
    const name = file.name
      .replace(/[^\p{L}\p{N}._]+/gu, "-")
      .slice(-64)
      .replace(/^[-._]+/, "");
    const stored = await api.send<FileView>("PUT", `${path`/files/${name}`}?${queryOf(form)}`, file);
    const remarks = [...stored.notes, ...(stored.warnings ?? [])];
    toast([`${name} has ${count(stored.rows, "row")}.`, ...remarks].join(" "), remarks.length > 0 ? "bad" : "good");
    await queries.invalidateQueries({ queryKey: ["files"] });
    return name;
  };
}
