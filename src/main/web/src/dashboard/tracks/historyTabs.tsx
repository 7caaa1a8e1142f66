import { useQuery, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { path } from "../../api/client";
import type { Materials, Program, Speeds } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { useUnits } from "../../common/units";
import { percent } from "../../common/words";
import { DialogButton } from "../parts/DialogButton";
import { Loaded } from "../parts/states";
import { toast } from "../parts/Toasts";
import { useSession } from "../Session";
import { ProgramText } from "../yaml/programText";
import { SpeedTable } from "./SpeedTable";

interface Props {
  program: Program;
  /** The route of one of the program's tables, for the chosen days. */
  routeOf(file: string): string;
}

export function SpeedsTab({ program, routeOf }: Props): ReactNode {
  const { api, maySteer } = useSession();
  const queries = useQueryClient();
  const speeds = useQuery({
    queryKey: ["speeds", routeOf("speeds")],
    queryFn: () => api.get<Speeds>(routeOf("speeds")),
  });
  const file = `${program.name.slice(0, 50)}-speeds.csv`;

  const adopt = async (): Promise<void> => {
    await api.send("PUT", path`/files/${file}`, await (await api.request(routeOf("speeds.csv"))).blob());
    const source = await api.request(path`/programs/${program.name}/source`);
    await api.request(path`/programs/${program.name}`, {
      method: "PUT",
      body: new ProgramText(await source.text()).with(["learntSpeeds"], file).text,
      headers: { "If-Match": source.headers.get("ETag") ?? "*" },
    });
    toast(`${program.name} now plans with these speeds.`, "good");
    await Promise.all(["speeds", "programs", "files"].map((key) => queries.invalidateQueries({ queryKey: [key] })));
  };

  return (
    <Loaded query={speeds}>
      {({ classes, learnt }) => (
        <>
          <SpeedTable classes={classes} />
          {learnt && maySteer && (
            <DialogButton
              label="Plan with the actual speeds"
              title="Plan with the actual speeds?"
              action={{ label: "Use them", run: adopt }}
            >
              <p>
                They are stored as {file}, and {program.name} uses them from its next plan on. Plans that are out stay
                as they are.
              </p>
            </DialogButton>
          )}
        </>
      )}
    </Loaded>
  );
}

export function MaterialsTab({ program, routeOf }: Props): ReactNode {
  const { api } = useSession();
  const [units] = useUnits();
  const materials = useQuery({
    queryKey: ["materials", routeOf("materials")],
    queryFn: () => api.get<Materials>(routeOf("materials")),
  });
  return (
    <Loaded query={materials}>
      {({ items }) =>
        items.length === 0 ? (
          <p className="quiet">Nothing was spread, as far as the spreaders and the program's rates tell.</p>
        ) : (
          [...new Set(items.map(({ storm }) => storm))].reverse().map((storm) => {
            const uses = items.filter((use) => use.storm === storm);
            const sum = (field: "km" | "kg" | "measuredKg", vehicle?: string): number =>
              uses.reduce(
                (total, use) => total + (vehicle === undefined || use.vehicle === vehicle ? use[field] : 0),
                0,
              );
            return (
              <section key={storm} className="stack close">
                <h2>From {dayAndClock(storm, program.zone)}</h2>
                <p className="quiet">
                  {tonnes(sum("kg"))}, of which spreaders measured {percent(sum("measuredKg") / sum("kg"), 0)}
                </p>
                <table>
                  <tbody>
                    {[...new Set(uses.map(({ vehicle }) => vehicle))].map((vehicle) => (
                      <tr key={vehicle}>
                        <th>{vehicle}</th>
                        <td className="number">{units.length(sum("km", vehicle))}</td>
                        <td className="number">{tonnes(sum("kg", vehicle))}</td>
                      </tr>
                    ))}
                  </tbody>
                </table>
              </section>
            );
          })
        )
      }
    </Loaded>
  );
}

function tonnes(kg: number): string {
  return `${(kg / 1000).toLocaleString("en", { minimumFractionDigits: 1, maximumFractionDigits: 1 })} t`;
}
