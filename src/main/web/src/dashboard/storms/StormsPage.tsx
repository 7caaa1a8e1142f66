import type { ReactNode } from "react";
import { Link } from "wouter";
import { path } from "../../api/client";
import type { Storm } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { ListPage } from "../parts/page";
import { Loaded, Message, MoreButton } from "../parts/states";
import { usePaged, usePrograms } from "../queries";
import { ForecastCard } from "./ForecastCard";

const WINTER_PRESETS = ["plowing", "salting"];

export function StormsPage(): ReactNode {
  const storms = usePaged<Storm>("storms", "/storms");
  const programs = usePrograms().data;
  const winter = programs?.filter(({ preset }) => WINTER_PRESETS.includes(preset ?? ""));
  return (
    <ListPage
      title="Storms"
      lead="A storm runs a program from the first flake to the last street, and keeps its account."
    >
      {winter?.length === 0 && (
        <Message title="There is no program for plowing or salting">
          <Link href="/programs">Set one up</Link>
        </Message>
      )}
      <Loaded query={storms}>
        {(all) => (
          <>
            {winter?.map((program) => (
              <ForecastCard key={program.name} program={program} storms={all} />
            ))}
            {all.length > 0 && (
              <table className="card">
                <thead>
                  <tr>
                    <th>Storm</th>
                    <th>Program</th>
                    <th>Start</th>
                    <th>End</th>
                  </tr>
                </thead>
                <tbody>
                  {all.map(({ name, program, phases: [first], endedAt }) => {
                    const zone = programs?.find((each) => each.name === program)?.zone;
                    return (
                      <tr key={name}>
                        <th>
                          <Link href={path`/storms/${name}`}>{name}</Link>
                        </th>
                        <td>{program}</td>
                        <td>{first && dayAndClock(first.start, zone)}</td>
                        <td>{endedAt ? dayAndClock(endedAt, zone) : <span className="pill good">Open</span>}</td>
                      </tr>
                    );
                  })}
                </tbody>
              </table>
            )}
          </>
        )}
      </Loaded>
      <MoreButton query={storms} />
    </ListPage>
  );
}
