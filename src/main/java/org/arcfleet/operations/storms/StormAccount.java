package org.arcfleet.operations.storms;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.arcfleet.operations.history.LoggedTraversal;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.planning.tasks.TaskKey;
import org.arcfleet.program.RuleKey;
import org.arcfleet.program.Vehicle;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/**
 * What a storm's fleet really did, from the traversal log. Each direction of a street counts for itself.
 *
 * @param standards for each priority
 * @param longestWaits the streets with a cycle that waited longest, in that order
 * @param vehicles each that drove
 */
public record StormAccount(List<StandardMet> standards, List<StreetWait> longestWaits, List<VehicleEffort> vehicles) {
    private static final int WAITS_LISTED = 20;

    /** One phase as it really ran. Its streets have the phase's rules. */
    public record PhaseRun(PhaseTerms.StormPhase phase, ProgramStreets streets, Instant from, Instant until) {}

    /** Of a priority's {@code km}, those that were served in the storm and never waited too long for their cycle. */
    public record StandardMet(int priority, double km, double servedKm, double metKm) {}

    /** The longest wait of any part of a street, and when it began. */
    public record StreetWait(String street, String segment, long cycleSeconds, long waitSeconds, Instant from) {}

    /**
     * One vehicle's part.
     *
     * @param seconds on the streets, without stops at sites
     * @param kg spread, as its spreader reported or else by the program's rates
     */
    public record VehicleEffort(
            String vehicle, @Nullable String contractor, long seconds, double km, double servedKm, double kg) {}

    /** There must be a phase. The entries are the program's in the storm's hours. */
    public static StormAccount of(List<PhaseRun> phases, List<LoggedTraversal> entries) {
        ProgramStreets streets = phases.stream()
                .filter(run -> run.phase != PhaseTerms.StormPhase.PRETREAT)
                .findFirst()
                .orElse(phases.get(0))
                .streets;
        Map<String, List<LoggedTraversal>> services = entries.stream()
                .filter(LoggedTraversal::isService)
                .collect(Collectors.groupingBy(LoggedTraversal::segment));
        Map<Integer, StandardMet> standards = new TreeMap<>();
        Map<String, StreetWait> waits = new HashMap<>();
        for (int index = 0; index < streets.network().segments().size(); index++) {
            Segment segment = streets.network().segments().get(index);
            for (TaskKey.PassDirection direction : streets.directionsServed(index)) {
                List<Instant> passes = services.getOrDefault(segment.id(), List.of()).stream()
                        .filter(entry -> direction.includes(entry.forward()))
                        .map(LoggedTraversal::end)
                        .sorted()
                        .toList();
                List<StreetWait> own = waits(phases, index, passes);
                own.forEach(wait ->
                        waits.merge(wait.street, wait, (one, other) -> excess(one) >= excess(other) ? one : other));
                double km = segment.metres() / 1000;
                boolean met = !passes.isEmpty()
                        && own.stream().allMatch(wait -> excess(wait) <= CycleOutlook.GRACE.toSeconds());
                int priority = streets.rule(index).required(RuleKey.PRIORITY);
                standards.merge(
                        priority,
                        new StandardMet(priority, km, passes.isEmpty() ? 0 : km, met ? km : 0),
                        (one, other) -> new StandardMet(
                                priority, one.km + other.km, one.servedKm + other.servedKm, one.metKm + other.metKm));
            }
        }
        return new StormAccount(
                standards.values().stream()
                        .map(all -> new StandardMet(
                                all.priority, rounded(all.km), rounded(all.servedKm), rounded(all.metKm)))
                        .toList(),
                waits.values().stream()
                        .sorted(Comparator.comparingLong((StreetWait wait) -> -excess(wait))
                                .thenComparing(StreetWait::street))
                        .limit(WAITS_LISTED)
                        .toList(),
                vehicles(phases, streets, entries));
    }

    private static long excess(StreetWait wait) {
        return wait.waitSeconds - wait.cycleSeconds;
    }

    /** The longest wait in each phase in which the segment has a cycle. */
    private static List<StreetWait> waits(List<PhaseRun> phases, int index, List<Instant> passes) {
        List<StreetWait> waits = new ArrayList<>();
        for (PhaseRun run : phases) {
            Duration cycle = run.streets.cycle(index);
            Segment segment = run.streets.network().segments().get(index);
            List<Instant> times = new ArrayList<>(List.of(run.from));
            passes.stream()
                    .filter(time -> time.isAfter(run.from) && time.isBefore(run.until))
                    .forEach(times::add);
            times.add(run.until);
            List<StreetWait> own = new ArrayList<>();
            for (int next = 1; next < times.size() && !cycle.isZero(); next++) {
                own.add(new StreetWait(
                        segment.street(),
                        segment.id(),
                        cycle.toSeconds(),
                        Duration.between(times.get(next - 1), times.get(next)).toSeconds(),
                        times.get(next - 1)));
            }
            if (!own.isEmpty()) {
                waits.add(Collections.max(own, Comparator.comparingLong(StreetWait::waitSeconds)));
            }
        }
        return waits;
    }

    /** A step that a crew has only reported counts as served, and adds no time. */
    private static List<VehicleEffort> vehicles(
            List<PhaseRun> phases, ProgramStreets streets, List<LoggedTraversal> entries) {
        Map<String, String> contractors = new HashMap<>();
        for (PhaseRun run : phases) {
            for (Vehicle vehicle : run.streets.program().vehicles()) {
                if (vehicle.type().contractor() != null) {
                    contractors.put(vehicle.id(), vehicle.type().contractor());
                }
            }
        }
        return LoggedTraversal.eachOnce(entries).stream()
                .collect(Collectors.groupingBy(LoggedTraversal::vehicle, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(own -> new VehicleEffort(
                        own.getKey(),
                        contractors.get(own.getKey()),
                        own.getValue().stream()
                                .map(entry -> Duration.between(entry.start(), entry.end()))
                                .reduce(Duration.ZERO, Duration::plus)
                                .toSeconds(),
                        rounded(own.getValue().stream()
                                        .mapToDouble(LoggedTraversal::metres)
                                        .sum()
                                / 1000),
                        rounded(own.getValue().stream()
                                        .filter(LoggedTraversal::serving)
                                        .mapToDouble(LoggedTraversal::metres)
                                        .sum()
                                / 1000),
                        rounded(own.getValue().stream()
                                .filter(LoggedTraversal::serving)
                                .mapToDouble(entry -> spread(entry, streets))
                                .sum())))
                .toList();
    }

    private static double spread(LoggedTraversal entry, ProgramStreets streets) {
        int segment = streets.network().indexOf(entry.segment());
        return entry.metres()
                / 1000
                * Objects.requireNonNullElse(entry.kgPerKm(), segment < 0 ? 0 : streets.spreadKgPerKm(segment));
    }

    private static double rounded(double value) {
        return Math.round(1000 * value) / 1000.0;
    }
}
