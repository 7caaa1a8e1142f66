import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { path } from "../../api/client";
import type { Storm, StormAccount, VehicleEffort } from "../../api/schema";
import { dayAndClock, duration, lateBy } from "../../common/times";
import { useUnits } from "../../common/units";
import { byName, percent } from "../../common/words";
import { streetName } from "../../geo/streets";
import { Loaded } from "../parts/states";
import { Tiles } from "../parts/Tiles";
import { useSession } from "../Session";

const ACCOUNT_MILLIS = 60_000;
const OWN_FLEET = "Own fleet";

export function AccountTables({ storm, zone }: { storm: Storm; zone?: string }): ReactNode {
  const { api } = useSession();
  const [units] = useUnits();
  const account = useQuery({
    queryKey: ["storm account", storm.name, storm.endedAt],
    queryFn: () => api.get<StormAccount>(path`/storms/${storm.name}/account`),
    refetchInterval: storm.endedAt ? false : ACCOUNT_MILLIS,
    gcTime: 0,
  });
  return (
    <Loaded query={account}>
      {({ standards, longestWaits, vehicles }) =>
        vehicles.length === 0 ? (
          <p className="quiet">No vehicle has reported a pass.</p>
        ) : (
          <>
            <Tiles
              tiles={standards.map(({ priority, km, servedKm, metKm }) => [
                `Priority ${priority} met its standard`,
                percent(metKm / (km || 1)),
                `${units.length(servedKm)} of ${units.length(km)} served`,
              ])}
            />
            <VehicleTable vehicles={vehicles} />
            {longestWaits.length > 0 && (
              <table className="card">
                <thead>
                  <tr>
                    <th>Longest waits</th>
                    <th>From</th>
                    <th className="number">Wait</th>
                    <th className="number">Cycle</th>
                  </tr>
                </thead>
                <tbody>
                  {longestWaits.map(({ street, from, waitSeconds, cycleSeconds }) => (
                    <tr key={street}>
                      <th>{streetName(street)}</th>
                      <td>{dayAndClock(from, zone)}</td>
                      <td className={waitSeconds > cycleSeconds ? "number late" : "number"}>{lateBy(waitSeconds)}</td>
                      <td className="number">{duration(cycleSeconds)}</td>
                    </tr>
                  ))}
                </tbody>
              </table>
            )}
          </>
        )
      }
    </Loaded>
  );
}

/** A row for each vehicle, and a sum for each owner. */
function VehicleTable({ vehicles }: { vehicles: VehicleEffort[] }): ReactNode {
  const [units] = useUnits();
  const owners = [...new Set(vehicles.map(({ contractor }) => contractor ?? OWN_FLEET))];
  const row = (name: string, some: VehicleEffort[]): ReactNode => {
    const sum = (key: "seconds" | "km" | "servedKm" | "kg"): number => some.reduce((all, one) => all + one[key], 0);
    return (
      <tr key={name}>
        <th>{name}</th>
        <td className="number">{duration(sum("seconds"))}</td>
        <td className="number">{units.length(sum("km"))}</td>
        <td className="number">{units.length(sum("servedKm"))}</td>
        <td className="number">{Math.round(sum("kg")).toLocaleString("en")} kg</td>
      </tr>
    );
  };
  return (
    <table className="card">
      <thead>
        <tr>
          <th>Vehicle</th>
          <th className="number">On the streets</th>
          <th className="number">Driven</th>
          <th className="number">Served</th>
          <th className="number">Salt</th>
        </tr>
      </thead>
      {owners.map((owner) => {
        const own = vehicles.filter(({ contractor }) => (contractor ?? OWN_FLEET) === owner);
        return (
          <tbody key={owner}>
            {own.toSorted((one, other) => byName(one.vehicle, other.vehicle)).map((one) => row(one.vehicle, [one]))}
            {row(`${owner} in all`, own)}
          </tbody>
        );
      })}
    </table>
  );
}
