import type { ReactNode } from "react";
import type { HaulingFigures, SitingFigures } from "../../../api/schema";
import { duration } from "../../../common/times";
import { count } from "../../../common/words";
import { FigureTable } from "../../parts/FigureTable";

/** The cheapest depots and fleet, and the runners-up. */
export function SitingTable({ siting }: { siting: SitingFigures }): ReactNode {
  return (
    <>
      <FigureTable
        heads={["Depots", "Fleet", "All done", "Sites", "Trucks", "Hours", "In all"]}
        words={2}
        chosen={0}
        rows={siting.options.map((option, index) => [
          `${index + 1}. ${option.sites.join(", ")}`,
          option.trucks.map((trucks) => `${trucks.count} × ${trucks.type}`).join(" and "),
          duration(option.finishSeconds),
          option.sitesCost,
          option.trucksCost,
          option.hoursCost,
          option.cost,
        ])}
      />
      <small>
        From {count(siting.plansTried, "plan")}, at the most promising of {count(siting.siteChoices, "choice")} of
        sites. The maps below have the first few.
      </small>
    </>
  );
}

function outOf(used: number, most?: number): string {
  return [used, most].flatMap((volume) => volume?.toLocaleString("en") ?? []).join(" of ");
}

/** Each sector's disposal site, and how full the sites get. */
export function HaulingTables({ hauling }: { hauling: HaulingFigures }): ReactNode {
  return (
    <>
      <FigureTable
        heads={["Sector", "Site", "Snow, m³", "Truck's cycle", "Trucks", "Cost"]}
        words={2}
        rows={hauling.sectors.map((sector) => [
          sector.route,
          sector.site,
          sector.volume,
          duration(sector.cycleSeconds),
          sector.trucks,
          sector.cost,
        ])}
      />
      <FigureTable
        heads={["Site", "m³ an hour", "m³ a season"]}
        rows={hauling.sites.map((site) => [
          site.name,
          outOf(site.perHour, site.mostPerHour),
          outOf(site.perSeason, site.mostPerSeason),
        ])}
      />
    </>
  );
}
