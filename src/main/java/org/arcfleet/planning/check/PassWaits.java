package org.arcfleet.planning.check;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.PlanCycles;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.tasks.CyclePasses;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.planning.tasks.TaskKey;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/** Measures how long each lane with a cycle waits, from the finished steps alone. It knows nothing of loops. */
public final class PassWaits {
    private final Network network;
    private final List<LaneWait> lanes = new ArrayList<>();

    private record LaneWait(StreetTask task, long longest) {
        boolean misses() {
            return longest > task.rhythm().cycle();
        }
    }

    /** The steps are those of all vehicles, in any order. A lane's first wait runs from its task's last pass. */
    public PassWaits(
            Network network,
            Horizon horizon,
            List<StreetTask> tasks,
            Stream<Step> steps,
            List<UnservedEntry> unserved) {
        this.network = network;
        var passes = new CyclePasses(tasks, network);
        Map<TaskKey, List<Long>> times = new HashMap<>();
        steps.forEach(step -> {
            StreetTask pass = passes.passOf(step.task());
            if (pass != null) {
                times.computeIfAbsent(pass.key().inFirstRound(), unused -> new ArrayList<>())
                        .add(Horizon.ticks(Duration.between(horizon.start(), step.end())));
            }
        });
        Set<TaskKey> leftOut = unserved.stream()
                .filter(entry -> entry.cause() != UnservedEntry.Cause.MISSED)
                .flatMap(entry -> Stream.ofNullable(passes.passOf(entry.task())))
                .map(pass -> pass.key().inFirstRound())
                .collect(Collectors.toSet());
        long end = horizon.ticks();
        for (StreetTask task : CyclePasses.nextOfEach(tasks)) {
            TaskKey lane = task.key().inFirstRound();
            if (task.rhythm().hasCycle() && !leftOut.contains(lane)) {
                lanes.add(new LaneWait(
                        task, longest(task.rhythm().lastPass(), times.getOrDefault(lane, List.of()), end)));
            }
        }
    }

    private static long longest(long lastPass, List<Long> passes, long end) {
        long longest = 0;
        long before = lastPass;
        for (long pass :
                passes.stream().filter(time -> time > lastPass).sorted().toList()) {
            longest = Math.max(longest, pass - before);
            before = pass;
        }
        return Math.max(longest, end - before);
    }

    /** These cycles with the measured waits; null if no lane has a cycle. */
    public @Nullable PlanCycles in(@Nullable PlanCycles cycles) {
        return cycles == null || lanes.isEmpty() ? null : cycles.with(byPriority(), missed());
    }

    private List<PlanCycles.CycleWait> byPriority() {
        return grouped(
                        lanes.stream(),
                        task -> List.of(task.priority(), task.rhythm().cycle()))
                .map(group -> new PlanCycles.CycleWait(
                        group.get(0).task.priority(),
                        seconds(group.get(0).task.rhythm().cycle()),
                        longestOf(group),
                        km(group.stream()),
                        km(group.stream().filter(LaneWait::misses))))
                .sorted(Comparator.comparingInt(PlanCycles.CycleWait::priority)
                        .thenComparingLong(PlanCycles.CycleWait::cycleSeconds))
                .toList();
    }

    private List<PlanCycles.MissedCycle> missed() {
        return grouped(
                        lanes.stream().filter(LaneWait::misses),
                        task -> List.of(
                                street(task), task.priority(), task.rhythm().cycle()))
                .map(group -> new PlanCycles.MissedCycle(
                        street(group.get(0).task),
                        group.get(0).task.priority(),
                        seconds(group.get(0).task.rhythm().cycle()),
                        longestOf(group),
                        group.stream()
                                .map(lane -> lane.task.id(network).segment())
                                .distinct()
                                .toList()))
                .sorted(Comparator.comparingLong(missed -> missed.cycleSeconds() - missed.longestWaitSeconds()))
                .toList();
    }

    private static Stream<List<LaneWait>> grouped(Stream<LaneWait> lanes, Function<StreetTask, List<Object>> key) {
        return lanes
                .collect(Collectors.groupingBy(lane -> key.apply(lane.task), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream();
    }

    private String street(StreetTask task) {
        return network.segments().get(task.segment()).street();
    }

    private double km(Stream<LaneWait> some) {
        return Math.round(some.mapToDouble(lane ->
                                network.segments().get(lane.task.segment()).metres())
                        .sum())
                / 1000.0;
    }

    private static long longestOf(List<LaneWait> some) {
        return seconds(some.stream().mapToLong(LaneWait::longest).max().orElse(0));
    }

    /** Rounded up, so that a wait that misses its cycle never reads the same as it. */
    private static long seconds(long ticks) {
        return (ticks + Horizon.TICKS_PER_SECOND - 1) / Horizon.TICKS_PER_SECOND;
    }
}
