package org.arcfleet.planning.check;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.planning.tasks.TaskKey;

/** That the lanes of a tandem are served by different vehicles within a minute, from the middle of the road to the curb. */
final class TandemCheck {
    private static final Duration TOGETHER = Duration.ofMinutes(1);

    /** By tandem, and then by lane from the middle outward, the passes in the order of each vehicle's route. */
    private final Map<TaskKey, Map<Integer, List<LanePass>>> passes = new HashMap<>();

    private record LanePass(String vehicle, Step step) {}

    void add(StreetTask task, String vehicle, Step step) {
        if (task.rhythm().inTandem()) {
            passes.computeIfAbsent(task.tandem(), unused -> new TreeMap<>(Comparator.reverseOrder()))
                    .computeIfAbsent(task.key().course().lane(), unused -> new ArrayList<>())
                    .add(new LanePass(vehicle, step));
        }
    }

    List<String> faults() {
        List<String> faults = new ArrayList<>();
        for (Map<Integer, List<LanePass>> byLane : passes.values()) {
            List<List<LanePass>> lanes = List.copyOf(byLane.values());
            for (int lane = 1; lane < lanes.size(); lane++) {
                if (!follows(lanes.get(lane), lanes.get(lane - 1), lanes.get(0))) {
                    faults.add("the lanes of " + lanes.get(0).get(0).step.segment() + " are not served in tandem");
                }
            }
        }
        return faults;
    }

    private static boolean follows(List<LanePass> own, List<LanePass> beside, List<LanePass> leader) {
        if (own.size() != leader.size() || beside.size() != leader.size()) {
            return false;
        }
        for (int round = 0; round < own.size(); round++) {
            LanePass pass = own.get(round);
            if (pass.vehicle.equals(beside.get(round).vehicle)
                    || pass.step.start().isBefore(beside.get(round).step.start())
                    || pass.step.start().isAfter(leader.get(round).step.start().plus(TOGETHER))) {
                return false;
            }
        }
        return true;
    }
}
