package org.arcfleet.operations.storms;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.operations.history.LoggedTraversal;
import org.arcfleet.operations.storms.StormAccount.StandardMet;
import org.arcfleet.operations.storms.StormAccount.StreetWait;
import org.arcfleet.operations.storms.StormAccount.VehicleEffort;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.planning.tasks.TaskKey;
import org.arcfleet.program.RuleKey;
import org.arcfleet.program.Vehicle;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Segment;

/** Draws up a {@link StormAccount}. It takes the log one vehicle at a time, so a storm of any size fits in memory. */
public final class StormTally {
    private static final int WAITS_LISTED = 20;

    /** A traversal that takes longer than this, beyond a second for each metre, has a stop in it. */
    private static final Duration LONGEST_HALT = Duration.ofMinutes(3);

    /** One phase as it really ran. Its streets have the phase's rules. */
    public record PhaseRun(PhaseTerms.StormPhase phase, ProgramStreets streets, Instant from, Instant until) {}

    private final List<PhaseRun> phases;
    private final ProgramStreets streets;
    private final Map<String, String> contractors = new HashMap<>();
    private final Map<String, VehicleEffort> vehicles = new TreeMap<>();

    /** When each arc was served, in seconds since 1970. */
    private final Map<Arc, LongArrayList> passes = new HashMap<>();

    /** There must be a phase. */
    public StormTally(List<PhaseRun> phases) {
        this.phases = phases;
        streets = phases.stream()
                .filter(run -> run.phase != PhaseTerms.StormPhase.PRETREAT)
                .findFirst()
                .orElse(phases.get(0))
                .streets;
        for (PhaseRun run : phases) {
            for (Vehicle vehicle : run.streets.program().vehicles()) {
                if (vehicle.type().contractor() != null) {
                    contractors.put(vehicle.id(), vehicle.type().contractor());
                }
            }
        }
    }

    /** Takes all of a vehicle's entries in the storm's hours. A step that its crew has only reported counts as served, and adds no time. */
    public void add(String vehicle, List<LoggedTraversal> entries) {
        double seconds = 0;
        double metres = 0;
        double served = 0;
        double kg = 0;
        for (LoggedTraversal entry : LoggedTraversal.eachOnce(entries)) {
            int segment = streets.network().indexOf(entry.segment());
            seconds += Math.min(
                    Duration.between(entry.start(), entry.end()).toMillis() / 1000.0,
                    entry.metres() + (double) LONGEST_HALT.toSeconds());
            metres += entry.metres();
            if (entry.serving()) {
                served += entry.metres();
                kg += entry.metres()
                        / 1000
                        * Objects.requireNonNullElse(entry.kgPerKm(), segment < 0 ? 0 : streets.spreadKgPerKm(segment));
            }
            if (entry.isService() && segment >= 0) {
                passes.computeIfAbsent(new Arc(segment, entry.forward()), unused -> new LongArrayList())
                        .add(entry.end().getEpochSecond());
            }
        }
        vehicles.put(
                vehicle,
                new VehicleEffort(
                        vehicle,
                        contractors.get(vehicle),
                        (long) seconds,
                        rounded(metres / 1000),
                        rounded(served / 1000),
                        rounded(kg)));
    }

    /** The account so far, given what the first plan leaves out. */
    public StormAccount account(List<UnservedEntry> leftOut) {
        Set<String> outOfReach = leftOut.stream()
                .filter(left -> left.cause() == UnservedEntry.Cause.UNREACHABLE)
                .map(UnservedEntry::segment)
                .collect(Collectors.toSet());
        Map<Integer, StandardMet> standards = new TreeMap<>();
        Map<String, StreetWait> waits = new HashMap<>();
        for (int index = 0; index < streets.network().segments().size(); index++) {
            Segment segment = streets.network().segments().get(index);
            for (TaskKey.PassDirection direction : streets.directionsServed(index)) {
                List<Instant> times = passesOn(index, direction);
                List<StreetWait> own = waits(index, times);
                if (!times.isEmpty() || !outOfReach.contains(segment.id())) {
                    own.forEach(wait -> waits.merge(
                            wait.street(), wait, (one, other) -> excess(one) >= excess(other) ? one : other));
                }
                double km = segment.metres() / 1000;
                boolean met = !times.isEmpty()
                        && own.stream().allMatch(wait -> excess(wait) <= CycleOutlook.GRACE.toSeconds());
                int priority = streets.rule(index).required(RuleKey.PRIORITY);
                standards.merge(
                        priority,
                        new StandardMet(priority, km, times.isEmpty() ? 0 : km, met ? km : 0),
                        (one, other) -> new StandardMet(
                                priority,
                                one.km() + other.km(),
                                one.servedKm() + other.servedKm(),
                                one.metKm() + other.metKm()));
            }
        }
        return new StormAccount(
                standards.values().stream()
                        .map(all -> new StandardMet(
                                all.priority(), rounded(all.km()), rounded(all.servedKm()), rounded(all.metKm())))
                        .toList(),
                waits.values().stream()
                        .sorted(Comparator.comparingLong((StreetWait wait) -> -excess(wait))
                                .thenComparing(StreetWait::street))
                        .limit(WAITS_LISTED)
                        .toList(),
                List.copyOf(vehicles.values()));
    }

    /** When a segment was served in a direction, in order. */
    public List<Instant> passesOn(int segment, TaskKey.PassDirection direction) {
        return Stream.of(true, false)
                .filter(direction::includes)
                .flatMapToLong(forward -> passes.getOrDefault(new Arc(segment, forward), LongArrayList.of())
                        .longStream())
                .sorted()
                .mapToObj(Instant::ofEpochSecond)
                .toList();
    }

    private static long excess(StreetWait wait) {
        return wait.waitSeconds() - wait.cycleSeconds();
    }

    /** The longest wait in each phase in which the segment has a cycle. */
    private List<StreetWait> waits(int index, List<Instant> served) {
        List<StreetWait> waits = new ArrayList<>();
        for (PhaseRun run : phases) {
            Duration cycle = run.streets.cycle(index);
            Segment segment = run.streets.network().segments().get(index);
            List<Instant> times = new ArrayList<>(List.of(run.from));
            served.stream()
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

    private static double rounded(double value) {
        return Math.round(1000 * value) / 1000.0;
    }
}
