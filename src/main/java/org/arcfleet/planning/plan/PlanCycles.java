package org.arcfleet.planning.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.arcfleet.common.Durations;
import org.jspecify.annotations.Nullable;

/**
 * How a plan stands against its streets' cycles. A wait runs from the plan's start to the end of the first pass, from the end of one
 * pass to that of the next, or from the last to the end of the horizon. Streets that the plan leaves out are not counted.
 *
 * @param vehiclesNeeded the fewest that were found to hold the cycles, which may be more than the fleet has; null if not known
 * @param leastVehicles no fewer can hold them; null if not known
 * @param waits for each priority and cycle
 * @param missed the streets that wait longer than their cycle, those that exceed it most first
 */
public record PlanCycles(
        @Nullable Integer vehiclesNeeded,
        @Nullable Integer leastVehicles,
        List<PlannedLoop> loops,
        List<CycleWait> waits,
        List<MissedCycle> missed) {

    /** A route from the depot and back that these vehicles drive again and again, and how long one round takes. */
    public record PlannedLoop(List<String> vehicles, long cycleSeconds, long roundSeconds) {}

    /** The longest wait of the streets with this priority and cycle, and their length in all lanes and directions. */
    public record CycleWait(int priority, long cycleSeconds, long longestWaitSeconds, double km, double missedKm) {}

    /** All segments of one name that miss one cycle, with the longest of their waits. */
    public record MissedCycle(
            String street, int priority, long cycleSeconds, long longestWaitSeconds, List<String> segments) {}

    public PlanCycles with(List<CycleWait> otherWaits, List<MissedCycle> otherMissed) {
        return new PlanCycles(vehiclesNeeded, leastVehicles, loops, otherWaits, otherMissed);
    }

    /** With other loops for these vehicles. How many the cycles take is then no longer known. */
    public PlanCycles replacing(Set<String> vehicles, List<PlannedLoop> theirs) {
        Stream<PlannedLoop> kept =
                loops.stream().filter(loop -> loop.vehicles.stream().noneMatch(vehicles::contains));
        return new PlanCycles(null, null, Stream.concat(kept, theirs.stream()).toList(), waits, missed);
    }

    /** One for each cycle that is missed, and one if the fleet is too small. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        int onLoops = loops.stream().mapToInt(loop -> loop.vehicles.size()).sum();
        if (vehiclesNeeded != null && vehiclesNeeded > onLoops) {
            warnings.add("The fleet is too small for its cycles: they take " + vehiclesNeeded
                    + " vehicles for the whole horizon"
                    + (leastVehicles == null ? "" : ", and no plan can do with fewer than " + leastVehicles) + ".");
        }
        waits.stream()
                .filter(wait -> wait.longestWaitSeconds > wait.cycleSeconds)
                .forEach(wait -> warnings.add(String.format(
                        Locale.ROOT,
                        "Priority %d misses its cycle of %s on %,.1f km. The plan holds a cycle of %s there.",
                        wait.priority,
                        Durations.format(Duration.ofSeconds(wait.cycleSeconds)),
                        wait.missedKm,
                        Durations.format(Duration.ofMinutes((wait.longestWaitSeconds + 59) / 60)))));
        return warnings;
    }
}
