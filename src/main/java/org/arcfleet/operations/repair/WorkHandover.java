package org.arcfleet.operations.repair;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Program;
import org.arcfleet.program.Vehicle;
import org.jspecify.annotations.Nullable;

/**
 * Which vehicle is to drive which steps, as a start for the solver. Work changes hands in long pieces and in its order, and to
 * as few vehicles as have time for it. A plan that is to finish soonest shares it for an {@link EvenFinish} instead.
 */
final class WorkHandover {
    /** What a vehicle keeps in hand for getting to work that it takes over, and back. */
    private static final Duration MARGIN = Duration.ofMinutes(30);

    private final Program.Priorities priorities;
    private final TurnsAhead turns;
    private final LoopsAhead loops;
    private final @Nullable EvenFinish even;
    private final Map<String, Duration> spare = new LinkedHashMap<>();
    private final Map<String, RouteRemainder> remainders = new HashMap<>();
    private final Map<String, List<Step>> steps = new HashMap<>();
    private final List<String> involved = new ArrayList<>();

    WorkHandover(Program program, Instant start, Map<String, RouteRemainder> all, TurnsAhead turns, LoopsAhead loops) {
        this.loops = loops;
        this.turns = turns;
        priorities = program.goal().priorities();
        program.vehicles().forEach(vehicle -> {
            RouteRemainder remainder = Objects.requireNonNull(all.get(vehicle.id()));
            remainders.put(vehicle.id(), remainder);
            steps.put(vehicle.id(), new ArrayList<>(remainder.restAsExpected()));
            spare.put(vehicle.id(), Duration.between(remainder.end(), start.plus(vehicle.backBy())));
        });
        Map<String, EvenFinish.RouteAhead> ahead = new LinkedHashMap<>();
        for (Vehicle vehicle : program.vehicles()) {
            RouteRemainder remainder = Objects.requireNonNull(all.get(vehicle.id()));
            if (!loops.hasLoop(vehicle.id())) {
                ahead.put(
                        vehicle.id(),
                        new EvenFinish.RouteAhead(
                                stepsOf(vehicle.id()),
                                Collections.max(List.of(remainder.free(), start.plus(vehicle.joins()))),
                                remainder.place(vehicle.depot()),
                                start.plus(vehicle.backBy())));
            }
        }
        even = program.goal().objective() == Program.Objective.FINISH ? new EvenFinish(priorities, ahead) : null;
    }

    /** The vehicles that have given or taken work. */
    List<String> involved() {
        return even == null
                ? involved
                : Stream.concat(involved.stream(), even.involved().stream()).toList();
    }

    /** Moves work from the vehicles that would end last to the others, if the plan is to finish soonest. */
    void evenOut() {
        if (even != null) {
            even.relieveTheLast();
        }
    }

    List<Step> stepsOf(String vehicle) {
        return Objects.requireNonNull(steps.get(vehicle));
    }

    /** Whether the vehicle is on course to end within its shift. */
    boolean isInTime(String vehicle) {
        return !spare(vehicle).isNegative();
    }

    /** Shares out a lost vehicle's steps. Whatever no one has time for is left to the solver. */
    void takeOver(List<Step> orphaned) {
        if (even != null) {
            even.share(orphaned);
            return;
        }
        List<Step> work = orphaned.stream()
                .filter(step -> step.action() == Step.Action.SERVE)
                .toList();
        double seconds = length(orphaned).toSeconds() + 1.0;
        List<List<Step>> classes = List.copyOf(work.stream()
                .collect(Collectors.groupingBy(this::rank, LinkedHashMap::new, Collectors.toList()))
                .values());
        for (double given = 0; given < 1 && !work.isEmpty(); ) {
            String taker =
                    taker(Duration.ofSeconds((long) ((1 - given) * seconds)), work.get((int) (given * work.size())));
            long room = spare(taker).minus(MARGIN).toSeconds();
            if (room < MARGIN.toSeconds() && room < (1 - given) * seconds) {
                return;
            }
            double upTo = Math.min(1, given + room / seconds);
            for (List<Step> own : classes) {
                add(taker, own.subList((int) (given * own.size()), (int) (upTo * own.size())));
            }
            spare.put(
                    taker,
                    spare(taker).minusSeconds((long) ((upTo - given) * seconds)).minus(MARGIN));
            given = upTo;
        }
    }

    /** A vehicle that has joined takes the later half of what is left to the one that would end last. */
    void relieve(String newcomer) {
        RouteRemainder last = remainders.values().stream()
                .filter(other -> !involved.contains(other.vehicle)
                        && !loops.hasLoop(other.vehicle)
                        && length(other.rest()).compareTo(MARGIN.multipliedBy(2)) > 0)
                .max(Comparator.comparing(RouteRemainder::end).thenComparing(other -> other.vehicle))
                .orElse(null);
        if (last == null) {
            return;
        }
        List<Step> own = stepsOf(last.vehicle);
        Duration share = length(own).minus(MARGIN).dividedBy(2);
        share = share.compareTo(spare(newcomer).minus(MARGIN)) > 0
                ? spare(newcomer).minus(MARGIN)
                : share;
        int cut = own.size();
        while (cut > 0 && share.compareTo(own.get(cut - 1).duration()) > 0) {
            share = share.minus(own.get(--cut).duration());
        }
        List<Step> tail = own.subList(cut, own.size());
        add(
                newcomer,
                tail.stream().filter(step -> step.action() == Step.Action.SERVE).toList());
        tail.clear();
        involved.add(last.vehicle);
    }

    /** An idle vehicle that can take it all, or else the one that can and comes nearest, or else the one with most time. */
    private String taker(Duration needed, Step firstTask) {
        Function<String, Double> nearness = vehicle -> stepsOf(vehicle).stream()
                .mapToDouble(
                        step -> step.line().first().metresTo(firstTask.line().first()))
                .average()
                .orElse(0);
        return spare.keySet().stream()
                .filter(vehicle -> spare(vehicle).compareTo(needed.plus(MARGIN).plusSeconds(1)) > 0)
                .min(Comparator.comparing(nearness))
                .orElseGet(() -> spare.keySet().stream()
                        .max(Comparator.comparing(this::spare))
                        .orElseThrow());
    }

    /** A piece of one priority goes after the vehicle's own work of that priority. */
    private void add(String vehicle, List<Step> piece) {
        if (piece.isEmpty()) {
            return;
        }
        List<Step> own = stepsOf(vehicle);
        int place = 0;
        for (int index = 0; index < own.size() && rank(own.get(index)) <= rank(piece.get(0)); index++) {
            place = own.get(index).action() == Step.Action.SERVE ? index + 1 : place;
        }
        own.addAll(place, piece);
        involved.add(vehicle);
    }

    private int rank(Step step) {
        Integer priority = step.priority();
        return priority == null || turns.isAtFront(step) ? 0 : priorities.rank(priority, false);
    }

    private Duration spare(String vehicle) {
        return Objects.requireNonNull(spare.get(vehicle));
    }

    private static Duration length(List<Step> some) {
        return some.isEmpty()
                ? Duration.ZERO
                : Duration.between(
                        some.get(0).start(), some.get(some.size() - 1).end());
    }
}
