import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { useUnits } from "../../common/units";
import { DialogButton } from "../parts/DialogButton";
import { useSession } from "../Session";

/** Fetches a file in the user's units, and gives an object URL that the caller revokes. A plain link cannot send a token. */
export function useFileAddress(): (route: string) => Promise<string> {
  const { api } = useSession();
  const [units] = useUnits();
  return async (route) =>
    URL.createObjectURL(
      await (await api.request(`${route}${route.includes("?") ? "&" : "?"}units=${units.name}`)).blob(),
    );
}

interface Props {
  routeOf(file: string): string;
  /** The name under which a file is saved. */
  nameOf(file: string): string;
  /** What else to ask. */
  fields?: ReactNode;
  /** An option for each file. */
  children: ReactNode;
}

export function ExportButton({ routeOf, nameOf, fields, children }: Props): ReactNode {
  const addressOf = useFileAddress();
  const run = async (form: FormData): Promise<void> => {
    const file = String(form.get("file"));
    const href = await addressOf(routeOf(file));
    Object.assign(document.createElement("a"), { href, download: nameOf(file) }).click();
    URL.revokeObjectURL(href);
  };
  const label = (
    <>
      <Download /> Export
    </>
  );
  return (
    <DialogButton label={label} title="Export" action={{ label: "Download", run }}>
      <label>
        File
        <select name="file">{children}</select>
      </label>
      {fields}
    </DialogButton>
  );
}
