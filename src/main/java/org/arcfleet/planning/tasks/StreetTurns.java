package org.arcfleet.planning.tasks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.arcfleet.program.Program;
import org.arcfleet.program.StreetGroup;
import org.arcfleet.program.StreetSelector;
import org.arcfleet.program.Vehicle;

/** What a program's {@code groups} and its vehicles' {@code begin} say of each segment. */
final class StreetTurns {
    private final List<StreetGroup> groups;
    private final Map<Integer, Integer> groupOf = new HashMap<>();
    private final Map<Integer, Set<String>> beginnersOf = new HashMap<>();

    /** By group, the highest priority of any work that waits for it. */
    private final int[] awaitedBy;

    StreetTurns(Program program, StreetSelection selection) {
        groups = program.work().groups();
        for (int index = 0; index < groups.size(); index++) {
            for (int segment : selection.of(groups.get(index).where()).stream().toArray()) {
                groupOf.putIfAbsent(segment, index);
            }
        }
        for (Vehicle vehicle : program.vehicles()) {
            StreetSelector begin = vehicle.begin();
            if (begin != null) {
                selection.of(begin).stream()
                        .forEach(segment -> beginnersOf
                                .computeIfAbsent(segment, unused -> new HashSet<>())
                                .add(vehicle.id()));
            }
        }
        awaitedBy = new int[groups.size()];
        Arrays.fill(awaitedBy, Integer.MAX_VALUE);
    }

    ServiceTurn of(int segment) {
        return groupOf.isEmpty() && beginnersOf.isEmpty()
                ? ServiceTurn.ANY
                : new ServiceTurn(
                        Set.copyOf(beginnersOf.getOrDefault(segment, Set.of())),
                        groupOf.getOrDefault(segment, ServiceTurn.NO_GROUP));
    }

    /** Takes note of a segment that has work of this priority. */
    void noteWork(int segment, int priority) {
        Integer group = groupOf.get(segment);
        if (group != null) {
            groups.get(group).after().forEach(earlier -> awaitedBy[earlier] = Math.min(awaitedBy[earlier], priority));
        }
    }

    /** Once all work is noted: a street is as urgent as any that waits for it, so groups and priorities never conflict. */
    int priority(int segment, int own) {
        Integer group = groupOf.get(segment);
        return group == null ? own : Math.min(own, awaitedBy[group]);
    }
}
