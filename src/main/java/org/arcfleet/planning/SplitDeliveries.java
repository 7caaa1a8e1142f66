package org.arcfleet.planning;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.arcfleet.planning.plan.SplitPart;
import org.arcfleet.planning.tasks.LoadUnits;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.planning.tasks.TaskKey;
import org.arcfleet.planning.tasks.TaskSplitter;
import org.arcfleet.solver.model.Solution;

/** The task that each stop of a solution serves, where the solver has shared loads between trips. */
final class SplitDeliveries {
    private final InstanceFormulation formulation;
    private final List<SplitPart> parts = new ArrayList<>();

    /** For each task that is split, its parts in the order in which the routes list them. */
    private final Map<Integer, Deque<StreetTask>> waiting = new HashMap<>();

    SplitDeliveries(InstanceFormulation formulation, Solution solution) {
        this.formulation = formulation;
        Map<Integer, List<Long>> loads = new TreeMap<>();
        solution.routes().stream().flatMap(List::stream).forEach(event -> {
            if (event instanceof Solution.AtStop work
                    && work.stop().task() >= 0
                    && work.load()
                            < formulation
                                    .instance
                                    .tasks()
                                    .get(work.stop().task())
                                    .demand()) {
                loads.computeIfAbsent(work.stop().task(), unused -> new ArrayList<>())
                        .add(work.load());
            }
        });
        Set<TaskKey> taken = new HashSet<>();
        formulation.tasks.forEach(task -> taken.add(task.key()));
        loads.forEach((index, units) -> {
            StreetTask whole = formulation.tasks.get(index);
            List<SplitPart> own = new ArrayList<>();
            TaskKey key = whole.key();
            for (long load : units.subList(1, units.size())) {
                while (!taken.add(key)) {
                    key = key.nextPart();
                }
                own.add(new SplitPart(
                        whole.id(formulation.network), whole.numbering().numberOf(key), LoadUnits.of(load)));
            }
            parts.addAll(own);
            waiting.put(index, new ArrayDeque<>(TaskSplitter.as(own, List.of(whole), formulation.network)));
        });
    }

    List<SplitPart> parts() {
        return List.copyOf(parts);
    }

    /** The stops must be asked for in the order of the routes, each once. */
    StreetTask next(int task) {
        Deque<StreetTask> split = waiting.get(task);
        return split == null ? formulation.tasks.get(task) : split.remove();
    }
}
