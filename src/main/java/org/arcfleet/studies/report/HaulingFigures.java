package org.arcfleet.studies.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where each sector's snow goes. Volumes are in cubic metres, and they and the costs are for a season.
 *
 * @param sectors empty if they fit into no sites
 * @param whyNone the reason for that; null if they fit
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record HaulingFigures(
        List<HauledSector> sectors,
        List<DisposalUse> sites,
        int trucks,
        long cost,
        @Nullable String whyNone) {
    /**
     * The streets of one route, which one blower loads.
     *
     * @param cycleSeconds for a truck to be loaded, drive to the site, unload and come back
     * @param trucks so many keep the blower from waiting
     */
    public record HauledSector(String route, String site, long volume, long cycleSeconds, int trucks, long cost) {}

    /** What a site takes, beside its limits. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record DisposalUse(
            String name,
            long perHour,
            @Nullable Double mostPerHour,
            long perSeason,
            @Nullable Double mostPerSeason) {}
}
