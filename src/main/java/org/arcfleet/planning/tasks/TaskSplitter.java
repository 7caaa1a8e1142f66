package org.arcfleet.planning.tasks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.planning.plan.SplitPart;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.program.Program;
import org.arcfleet.program.Side;
import org.arcfleet.streets.Network;

/** Divides tasks into parts that different trips take. Each part is a task of its own, with its own key. */
public final class TaskSplitter {
    /** A task that needs more loads than this is left whole, and so is listed as over every capacity. */
    private static final int MAX_PARTS = 100;

    private final Program program;
    private final StreetSelection selection;

    TaskSplitter(Program program, StreetSelection selection) {
        this.program = program;
        this.selection = selection;
    }

    /** One segment's tasks, with each that no vehicle can carry cut into full loads and a rest, if the program allows. */
    List<StreetTask> within(List<StreetTask> tasks) {
        List<StreetTask> parts = !program.work().split()
                ? tasks
                : tasks.stream().flatMap(task -> cut(task).stream()).toList();
        // Walkers keep a street's sides together by serving them on one loop, which has one satchel and one set of
        // hours.
        boolean severalLoops = !parts.isEmpty()
                && parts.get(0).terms().onFoot()
                && (parts.stream()
                                        .mapToDouble(task -> task.load() + LoadUnits.ROUNDING)
                                        .sum()
                                > capacity(parts.get(0))
                        || parts.stream()
                                        .map(each -> each.terms().hours())
                                        .distinct()
                                        .count()
                                > 1);
        return severalLoops ? parts.stream().map(StreetTask::alone).toList() : parts;
    }

    private List<StreetTask> cut(StreetTask task) {
        double capacity = capacity(task);
        if (LoadUnits.units(task.load()) <= LoadUnits.capacity(capacity) || task.load() > MAX_PARTS * capacity) {
            return List.of(task);
        }
        double full = LoadUnits.of(LoadUnits.capacity(capacity));
        List<StreetTask> parts = new ArrayList<>();
        TaskKey key = task.key();
        for (double left = task.load(); LoadUnits.units(left) > 0; left -= full) {
            double load = Math.min(left, full);
            parts.add(
                    task.part(key, load, Duration.ofMillis((long) (task.dwell().toMillis() * load / task.load()))));
            key = key.nextPart();
        }
        return parts;
    }

    /** Loops are made before they have a carrier, and so must fit every satchel. */
    private double capacity(StreetTask task) {
        if (task.terms().onFoot()) {
            return program.satchel();
        }
        Side side = task.side();
        return program.vehicles().stream()
                .filter(vehicle -> task.terms().vehicle() == null
                        ? selection.mayServe(vehicle, task.segment())
                        : vehicle.id().equals(task.terms().vehicle()))
                .filter(vehicle -> selection.mayEnter(vehicle, task.segment())
                        && (side == null || vehicle.type().arm().reaches(side)))
                .mapToDouble(vehicle -> vehicle.capacity().of(task.terms().product()))
                .max()
                .orElse(0);
    }

    /** The tasks as a plan has divided them. Where a load has changed since, the first part takes up the difference. */
    public static List<StreetTask> as(List<SplitPart> parts, List<StreetTask> tasks, Network network) {
        if (parts.isEmpty()) {
            return tasks;
        }
        Map<TaskId, StreetTask> byId = new LinkedHashMap<>();
        tasks.forEach(task -> byId.put(task.id(network), task));
        for (SplitPart part : parts) {
            StreetTask whole = byId.get(part.of());
            var id = new TaskId(part.of().segment(), part.pass());
            if (whole != null && whole.load() > part.load() && !byId.containsKey(id)) {
                byId.put(part.of(), whole.part(whole.key(), whole.load() - part.load(), whole.dwell()));
                byId.put(id, whole.part(whole.numbering().keyOf(part.pass()), part.load(), whole.dwell()));
            }
        }
        return List.copyOf(byId.values());
    }
}
