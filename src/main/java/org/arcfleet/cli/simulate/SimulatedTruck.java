package org.arcfleet.cli.simulate;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;
import org.jspecify.annotations.Nullable;

/** A vehicle with a driver who follows the assignment in hand, and now and then makes a mistake. */
final class SimulatedTruck {
    /** How far into a new route, and back along its own trail, a driver looks for where the two meet. */
    private static final int LOOK_STEPS = 12;

    /** A route that was made some minutes ago is taken up this far in. */
    private static final int STALE_STEPS = 60;

    /** Each driver keeps up to this much quicker or slower than the timetable. */
    private static final double PACE_RANGE = 0.1;

    final String id;

    /** The number of the assignment that its crew drives, and the highest that it has been given. */
    long assignment;

    long lastLoaded;

    private final SimulatedTown town;
    private final Random random;
    private final double pace;
    private final Deque<SimulatedLeg> ahead = new ArrayDeque<>();
    private final Deque<SimulatedLeg> trail = new ArrayDeque<>();

    /** How much of the first leg ahead is driven. */
    private double share;

    private @Nullable Polyline lastDriven;

    /** While the driver goes his own way, the route that he will come back to. */
    private @Nullable List<SimulatedLeg> putAside;

    private final Set<TaskId> done = new HashSet<>();

    SimulatedTruck(String id, SimulatedTown town, Random random) {
        this.id = id;
        this.town = town;
        this.random = random;
        pace = 1 + PACE_RANGE * (2 * random.nextDouble() - 1);
    }

    List<SimulatedLeg> ahead() {
        return List.copyOf(ahead);
    }

    boolean isDriving() {
        return !ahead.isEmpty();
    }

    /** The part of the present leg that is behind it, or else the last one; null before it has set out. */
    @Nullable
    Polyline track() {
        return ahead.isEmpty() || (share == 0 && lastDriven != null)
                ? lastDriven
                : ahead.element().upTo(share);
    }

    boolean isServing() {
        return !ahead.isEmpty() && ahead.element().pass() > 0;
    }

    boolean isOnItsOwn() {
        return putAside != null;
    }

    /** Drives to a stretch of some route and serves it, with no word to anyone. Gives false if there is no way there. */
    boolean goOwnWay(List<SimulatedLeg> stretch) {
        SimulatedLeg present = ahead.element();
        Optional<List<SimulatedLeg>> way =
                town.way(present.line().last(), stretch.get(0).line().first());
        way.ifPresent(legs -> {
            putAside = ahead();
            ahead.clear();
            ahead.add(present);
            ahead.addAll(legs);
            ahead.addAll(stretch);
        });
        return way.isPresent();
    }

    /** The driver makes for the first work on his route that he has not done himself. From there on he trusts the route. */
    private void comeBack(List<SimulatedLeg> route, LonLat from) {
        putAside = null;
        List<SimulatedLeg> rest = route.stream()
                .dropWhile(leg -> leg.pass() == 0 || done.contains(leg.task()))
                .toList();
        if (!rest.isEmpty()) {
            LonLat to = rest.get(0).line().first();
            ahead.addAll(town.way(from, to)
                    .orElseGet(() -> List.of(SimulatedLeg.stray(Polyline.of(List.of(from, to))))));
            ahead.addAll(rest);
        }
    }

    void stop() {
        putAside = null;
        ahead.clear();
        share = 0;
    }

    /** Takes a new route up where the truck is, and drives back to its beginning if it has gone past. */
    void follow(List<SimulatedLeg> route) {
        assignment = route.get(0).assignment();
        if (putAside != null) {
            putAside = route;
            return;
        }
        SimulatedLeg present = ahead.peek();
        for (int index = 0; present != null && index < Math.min(STALE_STEPS, route.size()); index++) {
            if (route.get(index).isOnSameArc(present)
                    && (index == 0 || trail.isEmpty() || route.get(index - 1).isOnSameArc(trail.element()))) {
                ahead.clear();
                ahead.addAll(route.subList(index, route.size()));
                return;
            }
        }
        LonLat start = route.get(0).line().first();
        ahead.clear();
        if (present != null && present.line().last().equals(start)) {
            ahead.add(present);
        } else if (present != null) {
            ahead.add(SimulatedLeg.stray(present.upTo(share).reversed()));
            share = 0;
            for (var back = trail.iterator();
                    back.hasNext() && !ahead.getLast().line().last().equals(start); ) {
                ahead.add(SimulatedLeg.stray(back.next().line().reversed()));
            }
            if (!ahead.getLast().line().last().equals(start)) {
                ahead.clear();
                ahead.add(SimulatedLeg.stray(Polyline.of(List.of(present.line().first(), start))));
            }
        }
        ahead.addAll(route);
    }

    void drive(Instant now, double seconds) {
        for (double left = seconds * pace; left > 0 && !ahead.isEmpty(); ) {
            SimulatedLeg leg = ahead.element();
            if (share == 0) {
                town.enter(id, leg);
                assignment = putAside == null ? Math.max(assignment, leg.assignment()) : assignment;
            }
            if (leg.waitsUntil() == null) {
                share += left / leg.seconds();
                left = (share - 1) * leg.seconds();
            } else if (now.isBefore(leg.waitsUntil())) {
                return;
            } else {
                share = 1;
            }
            if (share >= 1) {
                share = 0;
                town.finish(ahead.remove(), now);
                done.add(leg.task());
                if (putAside != null
                        && (ahead.isEmpty() || town.isClosed(ahead.element().segment()))) {
                    ahead.clear();
                    comeBack(putAside, leg.line().last());
                }
                lastDriven = leg.line();
                trail.push(leg);
                if (trail.size() > LOOK_STEPS) {
                    trail.removeLast();
                }
                if (!leg.segment().isEmpty() && !ahead.isEmpty() && random.nextDouble() < town.mistakeRate()) {
                    err(leg.line().last());
                }
            }
        }
    }

    /** Leaves out a loop that comes back to this junction, or drives into a wrong street and back. */
    private void err(LonLat junction) {
        List<SimulatedLeg> next = ahead.stream()
                .limit(LOOK_STEPS)
                .takeWhile(leg -> !leg.segment().isEmpty())
                .toList();
        int loop = IntStream.range(0, next.size())
                .filter(index -> next.get(index).line().last().equals(junction))
                .findFirst()
                .orElse(-1);
        if (loop >= 0 && loop + 1 < ahead.size() && random.nextBoolean()) {
            for (int index = 0; index <= loop; index++) {
                ahead.remove();
            }
            return;
        }
        List<SimulatedLeg> wrong = town.openStreetsFrom(junction).stream()
                .filter(leg -> !leg.isOnSameArc(ahead.element()))
                .toList();
        if (!wrong.isEmpty()) {
            Polyline line = wrong.get(random.nextInt(wrong.size())).line();
            ahead.push(SimulatedLeg.stray(line.reversed()));
            ahead.push(SimulatedLeg.stray(line));
        }
    }
}
