import { useQuery, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { path } from "../../api/client";
import type { Phase, Program, Storm } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { count } from "../../common/words";
import { DialogButton } from "../parts/DialogButton";
import { ListPage } from "../parts/page";
import { Loaded } from "../parts/states";
import { Tabs } from "../parts/Tabs";
import { usePlan, usePlans, usePrograms } from "../queries";
import { StatusPill } from "../runs/StatusPill";
import { useSession } from "../Session";
import { AccountTables } from "./AccountTables";
import { PhaseFields, phaseIn } from "./PhaseFields";
import { PHASES } from "./phases";
import { StreetPasses } from "./StreetPasses";

export function StormPage({ name }: { name: string }): ReactNode {
  const { api, maySteer } = useSession();
  const [tab, setTab] = useState<"Account" | "One street">("Account");
  const query = useQuery({ queryKey: ["storms", "one", name], queryFn: () => api.get<Storm>(path`/storms/${name}`) });
  const program = usePrograms().data?.find((each) => each.name === query.data?.program);
  const zone = program?.zone;
  return (
    <Loaded query={query}>
      {(storm) => (
        <ListPage
          title={name}
          lead={`A storm of ${storm.program}. ${storm.endedAt ? `It ended on ${dayAndClock(storm.endedAt, zone)}.` : ""}`}
          actions={maySteer && program && !storm.endedAt && <StormActions {...{ storm, program }} />}
        >
          <table className="card screen-only">
            <thead>
              <tr>
                <th>Phase</th>
                <th>From</th>
                <th>Planned until</th>
                <th>Left out</th>
                <th>Plan</th>
              </tr>
            </thead>
            <tbody>
              {storm.phases.map((phase) => (
                <PhaseRow key={phase.plan} {...{ phase, zone }} program={storm.program} />
              ))}
            </tbody>
          </table>
          <Tabs names={["Account", "One street"]} current={tab} onChange={setTab}>
            {tab === "Account" ? <AccountTables {...{ storm, zone }} /> : <StreetPasses storm={name} zone={zone} />}
          </Tabs>
        </ListPage>
      )}
    </Loaded>
  );
}

function PhaseRow({ phase, program, zone }: { phase: Phase; program: string; zone?: string }): ReactNode {
  const first = usePlan(phase.plan).data;
  const isOut = usePlans(path`status=published&program=${program}`).data?.some(
    ({ id, original }) => (original ?? id) === phase.plan,
  );
  return (
    <tr>
      <th>{PHASES[phase.phase].name}</th>
      <td>{dayAndClock(phase.start, zone)}</td>
      <td>{dayAndClock(phase.until, zone)}</td>
      <td title={phase.atHome.join(", ")}>{phase.atHome.length > 0 && count(phase.atHome.length, "vehicle")}</td>
      <td>
        {first && (
          <div className="row">
            <StatusPill status={isOut ? "published" : first.status} />
            <Link href={isOut ? `/live/${phase.plan}` : `/plans/${phase.plan}`}>
              {isOut ? "Follow live" : first.status === "draft" ? "Check and publish" : "Open"}
            </Link>
          </div>
        )}
      </td>
    </tr>
  );
}

function StormActions({ storm, program }: { storm: Storm; program: Program }): ReactNode {
  const { api } = useSession();
  const queries = useQueryClient();
  const last = storm.phases.at(-1);
  const post = async (action: string, body?: object): Promise<void> => {
    await api.send("POST", path`/storms/${storm.name}/${action}`, body);
    await queries.invalidateQueries({ queryKey: ["storms"] });
  };
  return (
    <>
      <DialogButton
        className="primary"
        label="Change the phase"
        title="Next phase"
        action={{ label: "Plan it", run: async (form) => post("phases", phaseIn(form, program)) }}
      >
        <PhaseFields
          program={program}
          phase={last?.phase === "pretreat" ? "keep-open" : "clean-up"}
          isOut={(vehicle) => !last?.atHome.includes(vehicle)}
        />
      </DialogButton>
      <DialogButton
        label="End the storm"
        title={`End ${storm.name}?`}
        action={{ label: "End it", danger: true, run: () => post("end") }}
      >
        <p>Every driver loses the route at once. The account stays, and takes in no later pass.</p>
      </DialogButton>
    </>
  );
}
