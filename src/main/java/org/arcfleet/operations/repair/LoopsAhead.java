package org.arcfleet.operations.repair;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TandemPlace;
import org.arcfleet.planning.tasks.StreetTask;

/** Which vehicles still have a loop to drive, and with whom. A team's routes hold only together, and so change only together. */
final class LoopsAhead {
    private final Map<String, Set<String>> teams = new HashMap<>();

    LoopsAhead(TaskLedger ledger, Collection<RouteRemainder> remainders) {
        for (RouteRemainder remainder : remainders) {
            for (Step step : remainder.ahead()) {
                TandemPlace tandem = step.tandem();
                StreetTask task = ledger.taskOf(step);
                if (tandem != null || (task != null && task.rhythm().hasCycle())) {
                    teams.computeIfAbsent(remainder.vehicle, unused -> new LinkedHashSet<>())
                            .addAll(tandem == null ? List.of() : tandem.vehicles());
                }
            }
        }
    }

    boolean hasLoop(String vehicle) {
        return teams.containsKey(vehicle);
    }

    /** Whether the vehicle is one of these, or drives in tandem with one. */
    boolean goesWith(String vehicle, Set<String> others) {
        return others.contains(vehicle)
                || teams.getOrDefault(vehicle, Set.of()).stream().anyMatch(others::contains);
    }

    /** All that drive in tandem on these steps. */
    static List<String> teamOn(List<Step> steps) {
        return steps.stream()
                .map(Step::tandem)
                .filter(Objects::nonNull)
                .distinct()
                .flatMap(tandem -> tandem.vehicles().stream())
                .toList();
    }
}
