package org.arcfleet.operations.history;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.arcfleet.operations.matching.RouteAlignment;
import org.arcfleet.operations.matching.Traversal;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/** One entry of the traversal log. It names its segment by id, and so holds for any version of the network that has it. */
public record LoggedTraversal(
        String vehicle,
        String program,
        String segment,
        boolean forward,
        Instant start,
        Instant end,
        double metres,
        boolean complete,
        boolean certain,
        boolean serving,
        @Nullable Double kgPerKm,
        RouteLink route) {
    /** Earlier ones first, and the same order whatever the order of arrival. */
    public static final Comparator<LoggedTraversal> IN_ORDER = Comparator.comparing(LoggedTraversal::end)
            .thenComparing(LoggedTraversal::vehicle)
            .thenComparing(LoggedTraversal::start)
            .thenComparing(entry -> entry.route.pass);

    /**
     * What a traversal has to do with its vehicle's route.
     *
     * @param plan the id of the plan's first version; null for a vehicle with no route
     * @param step the index of the step that it is, or {@link RouteAlignment#NO_STEP}
     * @param pass the task that this step serves, or 0
     * @param reported whether it is the crew's word, and not matched from fixes
     */
    public record RouteLink(@Nullable UUID plan, long assignment, int step, int pass, boolean reported) {
        public static final RouteLink NONE = new RouteLink(null, 0, RouteAlignment.NO_STEP, 0, false);
    }

    /** A step that the crew says it has served. */
    public static LoggedTraversal reported(String vehicle, String program, Step step, Instant time, RouteLink route) {
        return new LoggedTraversal(
                vehicle,
                program,
                step.task().segment(),
                step.forward(),
                time,
                time,
                step.line().metres(),
                true,
                true,
                true,
                null,
                route);
    }

    /** Without the crews' reports of steps that their fixes have shown too. */
    public static List<LoggedTraversal> eachOnce(List<LoggedTraversal> entries) {
        Set<List<Object>> counted = entries.stream()
                .filter(entry -> entry.serving && !entry.route.reported)
                .map(LoggedTraversal::step)
                .collect(Collectors.toCollection(HashSet::new));
        return entries.stream()
                .filter(entry -> !entry.route.reported || counted.add(entry.step()))
                .toList();
    }

    private List<Object> step() {
        return List.of(vehicle, String.valueOf(route.plan), segment, route.pass);
    }

    /** Whether it earns credit. */
    public boolean isService() {
        return complete && certain && serving;
    }

    /** Null if the network has no such segment, nor exactly one in its place. */
    public @Nullable Traversal on(Network network) {
        int index = network.indexOf(segment);
        List<Integer> now = index < 0 ? network.heirsOf(segment) : List.of(index);
        return now.size() == 1
                ? new Traversal(
                        new Arc(now.get(0), forward), start, end, metres, complete, certain, serving, false, kgPerKm)
                : null;
    }
}
