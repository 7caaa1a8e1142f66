package org.arcfleet.operations.history;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.arcfleet.operations.matching.Traversal;
import org.arcfleet.planning.tasks.ProgramStreets;

/**
 * What one vehicle spread on one street in one storm.
 *
 * @param storm when the fleet began to serve. A storm is over once nothing has been served for 12 hours.
 * @param measuredKg how much of it is known from the spreader. The rest is by the program's rates.
 */
public record MaterialUse(Instant storm, String vehicle, String street, double km, double kg, double measuredKg) {
    private static final Duration BETWEEN_STORMS = Duration.ofHours(12);

    /** Also a traversal that earns no credit has used its salt. */
    public static List<MaterialUse> allOf(ProgramStreets streets, Map<String, List<Traversal>> byVehicle) {
        NavigableSet<Instant> storms = storms(byVehicle.values());
        Map<List<Object>, MaterialUse> sums = new HashMap<>();
        byVehicle.forEach((vehicle, track) -> {
            for (Traversal traversal : track) {
                double km = traversal.metres() / 1000;
                Double measured = traversal.kgPerKm();
                double kg = km
                        * (measured == null
                                ? streets.spreadKgPerKm(traversal.arc().segment())
                                : measured);
                if (kg > 0 && Boolean.TRUE.equals(traversal.serving())) {
                    var use = new MaterialUse(
                            Objects.requireNonNull(storms.floor(traversal.end()))
                                    .truncatedTo(ChronoUnit.SECONDS),
                            vehicle,
                            streets.network().segment(traversal.arc()).street(),
                            km,
                            kg,
                            measured == null ? 0 : kg);
                    sums.merge(List.of(use.storm, vehicle, use.street), use, MaterialUse::plus);
                }
            }
        });
        return sums.values().stream()
                .map(MaterialUse::rounded)
                .sorted(Comparator.comparing(MaterialUse::storm)
                        .thenComparing(MaterialUse::vehicle)
                        .thenComparing(MaterialUse::street))
                .toList();
    }

    private static NavigableSet<Instant> storms(Collection<List<Traversal>> tracks) {
        var starts = new TreeSet<Instant>();
        Instant last = Instant.MIN;
        for (Instant time : tracks.stream()
                .flatMap(List::stream)
                .filter(traversal -> Boolean.TRUE.equals(traversal.serving()))
                .map(Traversal::end)
                .sorted()
                .toList()) {
            if (last.plus(BETWEEN_STORMS).isBefore(time)) {
                starts.add(time);
            }
            last = time;
        }
        return starts;
    }

    private MaterialUse plus(MaterialUse other) {
        return new MaterialUse(storm, vehicle, street, km + other.km, kg + other.kg, measuredKg + other.measuredKg);
    }

    private MaterialUse rounded() {
        return new MaterialUse(
                storm,
                vehicle,
                street,
                Math.round(1000 * km) / 1000.0,
                Math.round(10 * kg) / 10.0,
                Math.round(10 * measuredKg) / 10.0);
    }
}
