import type { VehicleProgress } from "../../api/schema";
import { duration } from "../../common/times";

const LATE_SECONDS = 10 * 60;
const SILENT_MILLIS = 5 * 60_000;

export interface Trouble {
  text: string;
  tone: "warn" | "bad";
}

export function isDone(vehicle: VehicleProgress): boolean {
  return (vehicle.step ?? 0) >= vehicle.steps && vehicle.tasksAhead === 0;
}

export function isLate(vehicle: VehicleProgress): boolean {
  return !isDone(vehicle) && (vehicle.lateSeconds ?? 0) >= LATE_SECONDS;
}

/** What a dispatcher should ring the driver about. */
export function troublesOf(vehicle: VehicleProgress, now: number): Trouble[] {
  if (isDone(vehicle)) return [];
  const silence =
    now - Math.max(Date.parse(vehicle.expectedSince), vehicle.reportedAt ? Date.parse(vehicle.reportedAt) : 0);
  const troubles: (Trouble | false)[] = [
    isLate(vehicle) && { text: `${duration(vehicle.lateSeconds ?? 0)} late`, tone: "bad" },
    vehicle.acknowledgedAt === undefined && { text: "Not acknowledged", tone: "warn" },
    vehicle.onRoute === false && { text: "Off its route", tone: "warn" },
    silence > SILENT_MILLIS && { text: `Silent for ${duration(silence / 1000)}`, tone: "warn" },
  ];
  return troubles.filter((trouble) => trouble !== false);
}
