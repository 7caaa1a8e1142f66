package org.arcfleet.planning;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.arcfleet.planning.conditions.VehicleStartState;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program;
import org.arcfleet.solver.model.RouteDuty;
import org.jspecify.annotations.Nullable;

/** The solver's numbers for the priorities and the products of some tasks. */
final class SolverNumbering {
    private final List<Integer> priorities;
    private final boolean ordered;

    /** Work that names no product has null here. */
    private final List<@Nullable String> products = new ArrayList<>();

    SolverNumbering(Program program, List<StreetTask> tasks, Collection<VehicleStartState> outsets) {
        priorities =
                tasks.stream().map(StreetTask::priority).distinct().sorted().toList();
        ordered = program.priorities() == Program.Priorities.ORDERED;
        tasks.forEach(task -> note(task.terms().product()));
        outsets.stream().filter(outset -> !outset.isAtDepot()).forEach(outset -> note(outset.product()));
        if (products.isEmpty()) {
            products.add(null);
        }
    }

    private void note(@Nullable String product) {
        if (!products.contains(product)) {
            products.add(product);
        }
    }

    int ofPriority(int priority) {
        return priorities.indexOf(priority);
    }

    /** Passes that come back to a street are fitted in among the last. */
    int stage(int priority, boolean repeat) {
        return !ordered ? 0 : repeat ? priorities.size() - 1 : ofPriority(priority);
    }

    /** For a route that is meant for this priority, which no task may have. */
    int ofRoute(@Nullable Integer priority) {
        return priority == null
                ? RouteDuty.ANY_PRIORITY
                : priorities.contains(priority) ? ofPriority(priority) : priorities.size();
    }

    int ofProduct(@Nullable String product) {
        return products.indexOf(product);
    }

    /** In the order of their numbers. */
    List<@Nullable String> products() {
        return products;
    }
}
