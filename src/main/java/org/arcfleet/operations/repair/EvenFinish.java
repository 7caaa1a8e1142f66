package org.arcfleet.operations.repair;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Program;
import org.arcfleet.streets.LonLat;

/**
 * Shares a stretch of route among the vehicles that would be done soonest, so that they are done at the same time. Each priority's part of
 * the stretch is shared for itself, and goes after the taker's own work of that priority.
 */
final class EvenFinish {
    /** What a vehicle is taken to need for getting to a piece, and on from it. */
    private static final long ACCESS_SECONDS = Duration.ofMinutes(6).toSeconds();

    /** A driver's route is not changed to give him less than this. */
    private static final long LEAST_PIECE_SECONDS = Duration.ofMinutes(10).toSeconds();

    private final Program.Priorities priorities;
    private final Map<String, RouteAhead> routes = new LinkedHashMap<>();

    /** One vehicle's steps as they are changed. */
    static final class RouteAhead {
        private final List<Step> steps;
        private final Instant free;
        private final Instant due;
        private final LonLat place;
        private boolean changed;

        /** It is free at that time and place, and must be back when it is due. The list is changed in place. */
        RouteAhead(List<Step> steps, Instant free, LonLat place, Instant due) {
            this.steps = steps;
            this.free = free;
            this.place = place;
            this.due = due;
        }

        /** The index after its last task of this priority or a higher one. */
        private int after(int priority) {
            int index = steps.size();
            while (index > 0 && !servesUpTo(steps.get(index - 1), priority)) {
                index--;
            }
            return index;
        }

        private long doneWith(int priority) {
            return free.getEpochSecond() + seconds(steps.subList(0, after(priority)));
        }

        private LonLat placeAfter(int priority) {
            return after(priority) == 0
                    ? place
                    : steps.get(after(priority) - 1).line().last();
        }

        private long room() {
            return Duration.between(free, due).toSeconds() - seconds(steps) - 3 * ACCESS_SECONDS;
        }
    }

    EvenFinish(Program.Priorities priorities, Map<String, RouteAhead> routes) {
        this.priorities = priorities;
        this.routes.putAll(routes);
    }

    /** The vehicles that have given or taken work. */
    List<String> involved() {
        return routes.entrySet().stream()
                .filter(route -> route.getValue().changed)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Whatever no one has time for is left out. */
    void share(List<Step> stretch) {
        List<Integer> ranks = priorities == Program.Priorities.IGNORE
                ? List.of()
                : stretch.stream()
                        .filter(step -> !step.repeat())
                        .map(Step::priority)
                        .filter(Objects::nonNull)
                        .distinct()
                        .sorted()
                        .toList();
        int first = 0;
        for (int priority : ranks.isEmpty() ? List.of(Integer.MAX_VALUE) : ranks) {
            int upTo = !ranks.isEmpty()
                            && priority == ranks.get(ranks.size() - 1)
                            && priorities != Program.Priorities.ORDERED
                    ? Integer.MAX_VALUE
                    : priority;
            int end = stretch.size();
            while (end > first && !servesUpTo(stretch.get(end - 1), upTo)) {
                end--;
            }
            share(stretch.subList(first, end), upTo);
            first = end;
        }
        share(stretch.subList(first, stretch.size()), Integer.MAX_VALUE);
    }

    /** Takes from each vehicle what it would serve well after the fleet's mean end, and shares that. */
    void relieveTheLast() {
        double mean = routes.values().stream()
                .mapToLong(route -> route.doneWith(Integer.MAX_VALUE))
                .average()
                .orElse(0);
        List<List<Step>> tails = new ArrayList<>();
        for (RouteAhead route : routes.values()) {
            long excess = (long) (route.doneWith(Integer.MAX_VALUE) - mean) - ACCESS_SECONDS;
            int cut = route.after(Integer.MAX_VALUE);
            for (long left = excess; excess >= LEAST_PIECE_SECONDS && cut > 0 && left > 0; ) {
                left -= route.steps.get(--cut).duration().toSeconds();
            }
            if (excess >= LEAST_PIECE_SECONDS) {
                List<Step> tail = route.steps.subList(cut, route.steps.size());
                tails.add(List.copyOf(tail));
                tail.clear();
                route.changed = true;
            }
        }
        tails.forEach(this::share);
    }

    private void share(List<Step> stretch, int priority) {
        List<Step> left = stretch.stream()
                .dropWhile(step -> step.pass() == 0)
                .filter(step -> step.segment() != null)
                .toList();
        Map<RouteAhead, Long> pieces = pieces(left, priority);
        while (!pieces.isEmpty() && left.stream().anyMatch(step -> step.pass() > 0)) {
            LonLat next = left.get(0).line().first();
            RouteAhead taker = pieces.keySet().stream()
                    .min(Comparator.comparingDouble(
                            route -> route.placeAfter(priority).metresTo(next)))
                    .orElseThrow();
            long piece = Objects.requireNonNull(pieces.remove(taker));
            long millis = 1000 * (pieces.isEmpty() ? taker.room() : piece);
            int count = 0;
            while (count < left.size() && millis > 0) {
                millis -= left.get(count++).duration().toMillis();
            }
            if (count > 0) {
                Step first = left.get(0);
                int place = taker.after(priority);
                taker.steps.addAll(place, left.subList(0, count));
                taker.steps.add(
                        place,
                        first.asDeadhead().during(first.start(), first.start().plusSeconds(ACCESS_SECONDS)));
                taker.changed = true;
            }
            left = left.subList(count, left.size());
        }
    }

    /** How many seconds of the stretch each taker gets. More vehicles are drawn in for as long as each gets enough. */
    private Map<RouteAhead, Long> pieces(List<Step> stretch, int priority) {
        Map<RouteAhead, Long> done = new LinkedHashMap<>();
        routes.values().stream()
                .filter(route -> route.room() > 0)
                .forEach(route -> done.put(route, route.doneWith(priority)));
        Function<RouteAhead, Long> doneAt = route -> done.getOrDefault(route, 0L);
        List<RouteAhead> soonest =
                done.keySet().stream().sorted(Comparator.comparing(doneAt)).toList();
        long total = seconds(stretch);
        long room = 0;
        int takers = 0;
        for (; takers < soonest.size(); takers++) {
            long next = doneAt.apply(soonest.get(takers));
            if (takers > 0 && room >= seconds(stretch) && (total + next) / (takers + 1) - next < LEAST_PIECE_SECONDS) {
                break;
            }
            total += next;
            room += soonest.get(takers).room();
        }
        long level = total / Math.max(1, takers);
        Map<RouteAhead, Long> pieces = new LinkedHashMap<>();
        soonest.subList(0, takers)
                .forEach(route -> pieces.put(route, Math.min(route.room(), level - doneAt.apply(route))));
        return pieces;
    }

    private static boolean servesUpTo(Step step, int priority) {
        Integer own = step.priority();
        return own != null && (priority == Integer.MAX_VALUE || (own <= priority && !step.repeat()));
    }

    private static long seconds(List<Step> steps) {
        return steps.stream().mapToLong(step -> step.duration().toMillis()).sum() / 1000;
    }
}
