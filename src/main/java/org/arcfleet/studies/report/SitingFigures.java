package org.arcfleet.studies.report;

import java.util.List;
import java.util.stream.Collectors;

/**
 * The cheapest depots and fleets that were found to meet the service level. Costs are for a year.
 *
 * @param options the cheapest first; empty if none was found
 * @param siteChoices how many choices of sites there are, of which the most promising were planned
 * @param plans the plans of the first few options
 */
public record SitingFigures(
        List<SitingOption> options, int siteChoices, int plansTried, List<StudyFigures.Variant> plans) {
    /** Some depots and a fleet. The cost is that of the sites, the trucks and the working hours together. */
    public record SitingOption(
            List<String> sites,
            List<TruckCount> trucks,
            long cost,
            long sitesCost,
            long trucksCost,
            long hoursCost,
            long finishSeconds) {
        /** As in 3 × large and 1 × small. */
        public String fleetInWords() {
            return trucks.stream().map(type -> type.count + " × " + type.type).collect(Collectors.joining(" and "));
        }
    }

    /** So many trucks like the program's vehicle of this id. */
    public record TruckCount(String type, int count) {}
}
