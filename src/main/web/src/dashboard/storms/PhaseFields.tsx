import type { ReactNode } from "react";
import type { Phase, PhaseRequest, Program } from "../../api/schema";
import { byName } from "../../common/words";
import { PHASES } from "./phases";
import { TimeField, timeIn } from "./TimeField";

interface Props {
  program: Program;
  phase: Phase["phase"];
  start?: string;
  until?: string;
  isOut(vehicle: string, index: number): boolean;
}

/** What a phase of a storm does, when, and with which vehicles. */
export function PhaseFields({ program, phase, start, until, isOut }: Props): ReactNode {
  const zone = program.zone ?? "UTC";
  return (
    <>
      <fieldset className="stack close">
        <legend>Phase</legend>
        {Object.entries(PHASES).map(([value, { name, work }]) => (
          <label key={value} className="check">
            <input type="radio" name="phase" value={value} defaultChecked={value === phase} /> {name}: {work}
          </label>
        ))}
      </fieldset>
      <div className="pairs">
        <TimeField label="From" name="start" zone={zone} value={start} hint="Empty: now" />
        <TimeField label="Until" name="until" zone={zone} value={until} hint="Empty: 12 hours, or what a plan covers" />
      </div>
      <fieldset className="row roll">
        <legend>Vehicles that have turned up</legend>
        {program.vehicles.toSorted(byName).map((vehicle, index) => (
          <label key={vehicle} className="check">
            <input type="checkbox" name="vehicles" value={vehicle} defaultChecked={isOut(vehicle, index)} /> {vehicle}
          </label>
        ))}
      </fieldset>
      <p className="quiet">
        Its routes begin at the depots.{" "}
        {program.publish === "automatic"
          ? "They go to the drivers as soon as they are ready."
          : "They go to the drivers once you publish its plan."}
      </p>
    </>
  );
}

export function phaseIn(form: FormData, program: Program): PhaseRequest {
  const vehicles = form.getAll("vehicles").map(String);
  if (vehicles.length === 0) throw new Error("Tick at least one vehicle.");
  return {
    phase: form.get("phase") as Phase["phase"],
    start: timeIn(form, "start", program.zone ?? "UTC"),
    until: timeIn(form, "until", program.zone ?? "UTC"),
    vehicles,
  };
}
