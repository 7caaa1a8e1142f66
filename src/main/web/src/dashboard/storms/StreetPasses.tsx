import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { path } from "../../api/client";
import type { StreetRecord } from "../../api/schema";
import { localOf } from "../../common/times";
import { useUnits } from "../../common/units";
import { Note } from "../parts/states";
import { useSession } from "../Session";

const COMPASS = ["north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest"];

/** Every pass along one street, as a damage claim needs it. */
export function StreetPasses({ storm, zone }: { storm: string; zone?: string }): ReactNode {
  const { api } = useSession();
  const [units] = useUnits();
  const { data, error, mutate } = useMutation({
    mutationFn: (street: string) => api.get<StreetRecord>(path`/storms/${storm}/passes?street=${street}`),
    meta: { showsError: true },
  });
  return (
    <>
      <form
        className="row screen-only"
        onSubmit={(event) => {
          event.preventDefault();
          mutate(String(new FormData(event.currentTarget).get("street")));
        }}
      >
        <input name="street" aria-label="Street" placeholder="The street's name" required />
        <button type="submit">Show its passes</button>
        {data && (
          <button type="button" onClick={() => print()}>
            Print
          </button>
        )}
      </form>
      {error && <Note tone="bad">{error.message}</Note>}
      {data && <h2>{data.passes.length > 0 ? `Passes along ${data.street}` : `No pass along ${data.street}`}</h2>}
      {data?.passes[0] && (
        <table className="card">
          <thead>
            <tr>
              <th>Time in {zone}</th>
              <th>Vehicle</th>
              <th>Heading</th>
              <th>From</th>
              <th>To</th>
              <th>Known by</th>
              <th className="number">Snow, as forecast</th>
            </tr>
          </thead>
          <tbody>
            {data.passes.map(({ time, vehicle, segment, heading, from, to, reported, snowCm }) => (
              <tr key={`${time} ${vehicle} ${segment} ${heading}`}>
                <th className="tight">{localOf(time, zone ?? "UTC").replace("T", " ")}</th>
                <td className="tight">{vehicle}</td>
                <td>{COMPASS[Math.round((heading + 360) / 45) % COMPASS.length]}</td>
                <td>{from}</td>
                <td>{to}</td>
                <td>{reported ? "The crew's word" : "GPS"}</td>
                <td className="number">{units.depth(snowCm)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}
