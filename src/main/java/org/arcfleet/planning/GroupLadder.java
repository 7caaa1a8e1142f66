package org.arcfleet.planning;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.planning.tasks.ServiceTurn;
import org.arcfleet.program.Program;
import org.arcfleet.program.StreetGroup;

/**
 * The groups of an instance's tasks, and one order of all tasks that agrees with the order between groups. If every route
 * climbs this ladder, no two vehicles can wait for each other.
 */
final class GroupLadder {
    private final InstanceFormulation formulation;
    private final List<StreetGroup> groups;
    private final Set<Integer> withWork;
    private final boolean[] awaited;

    GroupLadder(InstanceFormulation formulation) {
        this.formulation = formulation;
        groups = formulation.program.work().groups();
        withWork = formulation.tasks.stream()
                .filter(task -> task.turn().isInGroup())
                .map(task -> task.turn().group())
                .collect(Collectors.toSet());
        awaited = new boolean[groups.size()];
        withWork.forEach(group -> earlierThan(group).forEach(earlier -> awaited[earlier] = true));
    }

    /** Whether any task waits for another. */
    boolean ordersAnything() {
        return IntStream.range(0, groupCount()).anyMatch(this::isAwaited);
    }

    int groupCount() {
        return groups.size();
    }

    boolean isAwaited(int group) {
        return awaited[group];
    }

    /** The groups with work that this one waits for. */
    IntStream earlierThan(int group) {
        return groups.get(group).after().stream().filter(withWork::contains).mapToInt(Integer::intValue);
    }

    /** A group that neither waits nor is waited for counts as none. */
    int groupOf(int task) {
        int group = task >= 0 && task < formulation.tasks.size()
                ? formulation.tasks.get(task).turn().group()
                : ServiceTurn.NO_GROUP;
        return group != ServiceTurn.NO_GROUP
                        && (awaited[group] || earlierThan(group).findAny().isPresent())
                ? group
                : ServiceTurn.NO_GROUP;
    }

    /** How soon the program wants a task done, from 0. No task waits for one that is less urgent. */
    int urgency(int task) {
        return formulation.program.goal().priorities() == Program.Priorities.IGNORE
                ? 0
                : formulation.instance.tasks().get(task).hasTarget()
                        ? formulation.instance.tasks().get(task).priority()
                        : Integer.MAX_VALUE;
    }

    /** Each task's rung, from 0: by its own stage, then by urgency, and then by how far down its group is. */
    int[] rungs() {
        int[] depth = new int[groups.size()];
        // A group waits for more groups than any of those does.
        IntStream.range(0, depth.length)
                .boxed()
                .sorted(Comparator.comparingInt(
                        group -> groups.get(group).after().size()))
                .forEach(group -> depth[group] = earlierThan(group)
                        .map(earlier -> depth[earlier] + 1)
                        .max()
                        .orElse(0));
        List<LadderRung> own = IntStream.range(0, formulation.instance.tasks().size())
                .mapToObj(task -> task >= formulation.firstOutset()
                        ? new LadderRung(-1, 0, 0)
                        : new LadderRung(
                                formulation.instance.tasks().get(task).stage(),
                                urgency(task),
                                groupOf(task) == ServiceTurn.NO_GROUP ? depth.length : depth[groupOf(task)]))
                .toList();
        List<LadderRung> ladder = own.stream()
                .distinct()
                .sorted(Comparator.comparingInt(LadderRung::stage)
                        .thenComparingInt(LadderRung::urgency)
                        .thenComparingInt(LadderRung::depth))
                .toList();
        return own.stream().mapToInt(ladder::indexOf).toArray();
    }

    private record LadderRung(int stage, int urgency, int depth) {}
}
