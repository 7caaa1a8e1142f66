import type { ReactNode } from "react";
import { Link } from "wouter";
import { path } from "../../../api/client";
import type { PlanFigures } from "../../../api/schema";
import { duration } from "../../../common/times";
import { useUnits } from "../../../common/units";
import { count } from "../../../common/words";
import { crewMeasures } from "../../routes/crewMeasures";
import { FocusButton } from "../../routes/FocusButton";
import { useSession } from "../../Session";
import { CycleTable } from "./CycleTable";
import { PriorityTable } from "./PriorityTable";
import { Staffing } from "./Staffing";

interface Props {
  program: string;
  figures: PlanFigures;
  colours: Map<string, string>;
  focus?: string;
  onFocus(vehicle: string | undefined): void;
}

export function RoutesTab({ program, figures, colours, focus, onFocus }: Props): ReactNode {
  const [units] = useUnits();
  const { maySteer } = useSession();
  const { crew } = figures.shape;
  if (figures.routes.length === 0) return <p className="quiet">No vehicle has work in this plan.</p>;
  return (
    <>
      {figures.workload && <Staffing workload={figures.workload} start={figures.start} zone={figures.zone} />}
      {figures.cycles && <CycleTable cycles={figures.cycles} />}
      <PriorityTable figures={figures} />
      {maySteer && !figures.cycles && figures.priorities.length > 1 && figures.preset !== "mail" && (
        <Link href={path`/studies/trade/${program}`}>What would other targets cost?</Link>
      )}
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
                {figures.cycles?.loops
                  .filter((loop) => loop.vehicles.includes(vehicle))
                  .map((loop) => (
                    <small key={loop.cycleSeconds}>loop of {duration(loop.roundSeconds)}</small>
                  ))}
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
      {crew && (
        <table className="crew-figures">
          <thead>
            <tr>
              <th colSpan={2}>What drivers will notice</th>
            </tr>
          </thead>
          <tbody>
            {crewMeasures([crew], (km) => units.length(km)).map(({ name, read, write }) => (
              <tr key={name}>
                <th>{name}</th>
                <td className="number">{write(read(crew) ?? 0)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}
