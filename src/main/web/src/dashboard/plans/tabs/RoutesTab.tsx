import type { ReactNode } from "react";
import type { PlanFigures } from "../../../api/schema";
import { clock, duration } from "../../../common/times";
import { useUnits } from "../../../common/units";
import { count } from "../../../common/words";
import { FocusButton } from "../../routes/FocusButton";
import { Staffing } from "./Staffing";

interface Props {
  figures: PlanFigures;
  colours: Map<string, string>;
  focus?: string;
  onFocus(vehicle: string | undefined): void;
}

export function RoutesTab({ figures, colours, focus, onFocus }: Props): ReactNode {
  const [units] = useUnits();
  if (figures.routes.length === 0) return <p className="quiet">No vehicle has work in this plan.</p>;
  return (
    <>
      {figures.workload && <Staffing workload={figures.workload} />}
      <table>
        <thead>
          <tr>
            <th>Priority</th>
            <th className="number">Served</th>
            <th className="number">Done at</th>
            <th className="number">After</th>
          </tr>
        </thead>
        <tbody>
          {figures.priorities.map(({ priority, serviceKm, finish, finishSeconds }) => (
            <tr key={priority}>
              <th>{priority}</th>
              <td className="number">{units.length(serviceKm)}</td>
              <td className="number">{clock(finish, figures.zone)}</td>
              <td className="number">{duration(finishSeconds)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <table>
        <thead>
          <tr>
            <th>Vehicle</th>
            <th className="number">Served</th>
            <th className="number">Deadhead</th>
            <th className="number">Time</th>
          </tr>
        </thead>
        <tbody>
          {figures.routes.map(({ vehicle, serviceKm, deadheadKm, seconds, trips, walkKm, parks }) => (
            <tr key={vehicle} className={vehicle === focus ? "chosen" : undefined}>
              <th>
                <FocusButton {...{ vehicle, colours, focus, onFocus }} />
                {walkKm ? (
                  <small>
                    {count(trips, "loop")}
                    {parks ? `, ${count(parks, "park")}` : ""}
                  </small>
                ) : (
                  trips > 1 && <small>{trips} trips</small>
                )}
              </th>
              <td className="number">{units.length(serviceKm)}</td>
              <td className="number">{units.length(deadheadKm)}</td>
              <td className="number">{duration(seconds)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {figures.idleVehicles.length > 0 && <p className="quiet">Not needed: {figures.idleVehicles.join(", ")}</p>}
    </>
  );
}
