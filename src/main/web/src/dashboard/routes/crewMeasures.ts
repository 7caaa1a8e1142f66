/** The figures of what drivers notice, as a plan, a comparison and a study all name them. In each, less is better. */

import type { CrewFigures } from "../../api/schema";
import { percent } from "../../common/words";

export interface CrewMeasure {
  name: string;
  /** Nothing where the figure does not apply. */
  read(crew?: CrewFigures): number | undefined;
  write(value: number): string;
}

const whole = (value: number): string => value.toLocaleString("en");

/** Those that apply to any of these plans. Breaks on busy streets are named only where there are some. */
export function crewMeasures(plans: (CrewFigures | undefined)[], length: (km: number) => string): CrewMeasure[] {
  const onBlocks = (crew?: CrewFigures): CrewFigures | undefined => (crew?.twoWayBlocks ? crew : undefined);
  const anyBusy = plans.some((crew) => crew?.busyStops);
  const all: CrewMeasure[] = [
    { name: "Blocks split between routes", read: (crew) => onBlocks(crew)?.splitShare, write: percent },
    { name: "Blocks half served over 30 min", read: (crew) => onBlocks(crew)?.halfServedBlocks, write: whole },
    { name: "Pieces of the median route", read: (crew) => crew?.medianPieces, write: whole },
    { name: "Most pieces of a route", read: (crew) => crew?.mostPieces, write: whole },
    { name: "Own streets passed over", read: (crew) => crew?.passedOverKm, write: length },
    { name: "Changes of route on main roads", read: (crew) => crew?.mainRoads?.changes, write: whole },
    { name: "Most routes on one main road", read: (crew) => crew?.mainRoads?.mostVehicles, write: whole },
    { name: "Breaks and waits on busy streets", read: (crew) => (anyBusy ? crew?.busyStops : undefined), write: whole },
  ];
  return all.filter(({ read }) => plans.some((crew) => read(crew) !== undefined));
}
