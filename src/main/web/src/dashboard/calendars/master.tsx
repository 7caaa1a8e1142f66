import { type UseQueryResult, useQuery, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { path } from "../../api/client";
import type { Master } from "../../api/schema";
import { DialogButton } from "../parts/DialogButton";
import { useSession } from "../Session";

export function useMaster(program: string): UseQueryResult<Master> {
  const { api } = useSession();
  return useQuery({ queryKey: ["master", program], queryFn: () => api.get<Master>(path`/programs/${program}/master`) });
}

interface Props {
  program: string;
  /** A calendar, or a study with one of its plans. */
  of: Omit<Master, "approvedAt">;
}

/** Approves a calendar or a study's plan, or takes that back. */
export function MasterButton({ program, of }: Props): ReactNode {
  const { api, maySteer } = useSession();
  const queries = useQueryClient();
  const { data: master } = useMaster(program);
  if (!master) return null;
  const isMaster = master.calendar === of.calendar && master.study === of.study && master.plan === of.plan;
  const run = async (): Promise<void> => {
    await api.send(isMaster ? "DELETE" : "PUT", path`/programs/${program}/master`, isMaster ? undefined : of);
    await queries.invalidateQueries({ queryKey: ["master", program] });
  };
  return (
    <>
      {isMaster && <span className="pill good">Master</span>}
      {maySteer && isMaster && (
        <DialogButton
          label="Take back"
          title="Take the master back?"
          action={{ label: "Take back", danger: true, run }}
        >
          <p>
            {of.calendar
              ? "Streets whose days no rule sets cannot be planned until there is another."
              : "Later plans are searched for anew."}
          </p>
        </DialogButton>
      )}
      {maySteer && !isMaster && (
        <DialogButton
          className={of.calendar && "primary"}
          label="Make it the master"
          title={`Make this the master of ${program}?`}
          action={{ label: "Approve", run }}
        >
          <p>
            Each new plan starts from these routes, and departs from them only for closures, demand and missing
            vehicles. Plans that have been made stay as they are.
          </p>
        </DialogButton>
      )}
    </>
  );
}
