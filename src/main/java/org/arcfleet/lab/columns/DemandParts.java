package org.arcfleet.lab.columns;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.Task;

/**
 * Divides the tasks into what the master covers. Without split delivery, each task is one part.
 *
 * <p>With it, a demand is a chain of equal parts (Mullaseril and Dror), and a route takes any stretch of a chain in one
 * visit. A part is the greatest common divisor of the demands and the capacity. That loses nothing: for fixed routes the
 * amounts are a transportation problem, which has a solution in such steps if it has any.
 */
public final class DemandParts {
    private final Instance instance;
    private final long capacity;

    /** The demand of a part, or 0 where tasks stay whole. */
    private final long step;

    /** The part with this place in its task's chain. */
    record DemandPart(int task, int index, long demand) {}

    public DemandParts(Instance instance, boolean split) {
        this.instance = instance;
        capacity = instance.vehicles().get(0).capacity();
        step = split && capacityBinds()
                ? instance.tasks().stream()
                        .map(task -> BigInteger.valueOf(task.demand()))
                        .reduce(BigInteger.valueOf(capacity), BigInteger::gcd)
                        .longValue()
                : 0;
    }

    Instance instance() {
        return instance;
    }

    boolean capacityBinds() {
        return instance.tasks().stream().mapToLong(Task::demand).sum() > capacity;
    }

    public long step() {
        return step;
    }

    public long count() {
        return instance.tasks().stream().mapToLong(this::countOf).sum();
    }

    boolean anyChain() {
        return count() > instance.tasks().size();
    }

    private long countOf(Task task) {
        return step == 0 ? 1 : Math.max(1, task.demand() / step);
    }

    /** Task by task, each chain in its order. */
    List<DemandPart> all() {
        List<DemandPart> parts = new ArrayList<>();
        for (int index = 0; index < instance.tasks().size(); index++) {
            Task task = instance.tasks().get(index);
            for (int part = 0; part < countOf(task); part++) {
                parts.add(new DemandPart(index, part, task.demand() / countOf(task)));
            }
        }
        return parts;
    }

    /** The parts' numbers, in stretches that are whole tasks, or full loads and a rest where a task is above the capacity. */
    List<int[]> loads() {
        List<int[]> loads = new ArrayList<>();
        int first = 0;
        for (Task task : instance.tasks()) {
            int end = first + (int) countOf(task);
            while (first < end) {
                int next = step == 0 ? end : (int) Math.min(end, first + capacity / step);
                loads.add(IntStream.range(first, next).toArray());
                first = next;
            }
        }
        return loads;
    }
}
