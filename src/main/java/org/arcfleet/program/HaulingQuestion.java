package org.arcfleet.program;

import java.time.Duration;
import java.util.List;
import org.arcfleet.program.yaml.ProgramMapping;
import org.arcfleet.program.yaml.ProgramValue;
import org.arcfleet.streets.LonLat;
import org.jspecify.annotations.Nullable;

/**
 * Where to haul each sector's snow. Volumes are in cubic metres, and costs in any one currency.
 *
 * @param place where the study asks it, for messages
 * @param perKm what a season leaves on each kilometre of street
 * @param loading what a sector's blower loads in an hour
 * @param truck what one truck carries
 * @param hourCost that of one truck's hour
 */
public record HaulingQuestion(
        String place,
        List<DisposalSite> sites,
        double perKm,
        double loading,
        double truck,
        Duration unloading,
        double hourCost) {
    private static final int MOST_SITES = 50;
    private static final double MOST = 1e12;

    /**
     * A dump, a quarry or a sewer chute.
     *
     * @param perHour the most that it takes in an hour; null for no limit
     * @param perSeason the same for a season
     * @param cost that of each cubic metre that it takes
     */
    public record DisposalSite(
            String name,
            LonLat at,
            @Nullable Double perHour,
            @Nullable Double perSeason,
            double cost) {}

    public static HaulingQuestion read(ProgramValue value) {
        ProgramMapping keys = value.fields("sites", "perKm", "loading", "truck", "unloading", "hourCost");
        List<DisposalSite> sites = SitingQuestion.named(keys.required("sites"), MOST_SITES, HaulingQuestion::site);
        if (sites.isEmpty()) {
            throw keys.required("sites").refusal("name at least one disposal site");
        }
        return new HaulingQuestion(
                value.place(),
                sites,
                keys.or("perKm", 3500.0, volume -> volume.number(1, 1e6)),
                keys.or("loading", 400.0, volume -> volume.number(1, 1e5)),
                keys.or("truck", 20.0, volume -> volume.number(1, 1000)),
                keys.or("unloading", Duration.ofMinutes(5), time -> time.duration(Duration.ZERO, Duration.ofHours(4))),
                keys.or("hourCost", 80.0, cost -> cost.number(0, 1e6)));
    }

    private static DisposalSite site(String name, ProgramValue value) {
        ProgramMapping keys = value.fields("at", "perHour", "perSeason", "cost");
        return new DisposalSite(
                name,
                keys.required("at").lonLat(),
                keys.optional("perHour", volume -> volume.number(0, MOST)),
                keys.optional("perSeason", volume -> volume.number(0, MOST)),
                keys.or("cost", 0.0, cost -> cost.number(0, 1e6)));
    }
}
