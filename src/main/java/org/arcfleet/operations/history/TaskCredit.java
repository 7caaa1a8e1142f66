package org.arcfleet.operations.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.UUID;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.planning.tasks.PassNumbering;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.planning.tasks.TaskKey;
import org.arcfleet.program.Preset;
import org.arcfleet.program.RuleKey;
import org.arcfleet.program.ServiceRule;
import org.jspecify.annotations.Nullable;

/** Tells which traversal of one segment has served which of its tasks. The result depends on the log alone, and not on its order. */
public final class TaskCredit {
    private final ProgramStreets streets;
    private final int segment;
    private final @Nullable PassNumbering numbering;
    private final List<LoggedTraversal> services;
    private final BiPredicate<LoggedTraversal, Integer> isSkipped;

    /**
     * Prepares it.
     *
     * @param services the segment's traversals that earn credit
     * @param isSkipped whether the crew of a traversal had said that it leaves a pass
     */
    public TaskCredit(
            ProgramStreets streets,
            String segmentId,
            Collection<LoggedTraversal> services,
            BiPredicate<LoggedTraversal, Integer> isSkipped) {
        this.streets = streets;
        this.services = services.stream().sorted(LoggedTraversal.IN_ORDER).toList();
        this.isSkipped = isSkipped;
        segment = streets.network().indexOf(segmentId);
        numbering = segment < 0 ? null : streets.numbering(segment);
    }

    /**
     * By pass, for one plan. A step of a vehicle's own route serves its own task. Any other traversal in the plan's hours serves the
     * first open task that goes its way, or else serves again the one that was served longest ago.
     *
     * @param passes the plan's tasks on the segment; asked for only if need be
     */
    public Map<Integer, LoggedTraversal> inPlan(
            UUID plan, Instant start, Instant end, Supplier<SortedSet<Integer>> passes) {
        Map<Integer, LoggedTraversal> credits = new HashMap<>();
        Set<List<Object>> seen = new HashSet<>();
        List<LoggedTraversal> others = new ArrayList<>();
        for (LoggedTraversal service : services) {
            LoggedTraversal.RouteLink route = service.route();
            boolean own = plan.equals(route.plan());
            if (own && route.pass() > 0) {
                if (!isSkipped.test(service, route.pass())
                        && seen.add(List.of(service.vehicle(), route.assignment(), route.pass()))) {
                    credits.put(route.pass(), service);
                }
            } else if (!route.reported()
                    && (own || (!service.end().isBefore(start) && !service.end().isAfter(end)))) {
                others.add(service);
            }
        }
        others.forEach(service ->
                give(service, passes.get().stream().filter(pass -> isDue(pass, start, service.end())), credits));
        return credits;
    }

    /** By pass of the program's first round, for the traversals that are no step of a route. */
    public Map<Integer, LoggedTraversal> withoutPlan() {
        Map<Integer, LoggedTraversal> credits = new HashMap<>();
        int courses = numbering == null ? 0 : numbering.courses().size();
        services.stream()
                .filter(service -> service.route().pass() == 0)
                .forEach(service ->
                        give(service, IntStream.rangeClosed(1, courses).boxed(), credits));
        return credits;
    }

    private void give(LoggedTraversal service, Stream<Integer> passes, Map<Integer, LoggedTraversal> credits) {
        Function<Integer, Instant> servedAt = pass ->
                Optional.ofNullable(credits.get(pass)).map(LoggedTraversal::end).orElse(Instant.MIN);
        passes.filter(pass -> goesItsWay(service, pass)
                        && !isSkipped.test(service, pass)
                        && servedAt.apply(pass).isBefore(service.end()))
                .min(Comparator.comparing(servedAt))
                .ifPresent(pass -> credits.put(pass, service));
    }

    /** A track does not show what a truck delivers, or in which part of a split task. Those are served only by their own steps. */
    private boolean goesItsWay(LoggedTraversal service, int pass) {
        if (numbering == null) {
            return false;
        }
        TaskKey key = numbering.keyOf(pass);
        return key.point() == 0
                && key.part() == 0
                && streets.program().preset() != Preset.FEED
                && streets.rule(segment).get(RuleKey.PRODUCT) == null
                && key.course().direction().includes(service.forward());
    }

    /** A later round is not served before its period. One that demand has added has hours of its own, which only its step keeps. */
    private boolean isDue(int pass, Instant planStart, Instant time) {
        int round = numbering == null ? 0 : numbering.keyOf(pass).round();
        ServiceRule.Repeat repeat = round == 0 ? null : streets.rule(segment).get(RuleKey.REPEAT);
        return round == 0
                || (repeat != null
                        && round < repeat.times()
                        && !time.isBefore(planStart.plus(repeat.every().multipliedBy(round))));
    }
}
