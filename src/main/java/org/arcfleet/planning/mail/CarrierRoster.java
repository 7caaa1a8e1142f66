package org.arcfleet.planning.mail;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;

/**
 * The order in which carriers get a route: first those whom some task needs, then those who have long shifts or had a route
 * before, from each depot in turn.
 *
 * @param indispensable how many of the first are needed by some task
 */
record CarrierRoster(List<Integer> carriers, int indispensable) {
    static CarrierRoster of(Instance instance, long workday) {
        List<Integer> carriers = new ArrayList<>();
        List<SolverVehicle> fleet = instance.vehicles();
        Map<Integer, Integer> countAtDepot = new HashMap<>();
        int[] placeAtDepot = fleet.stream()
                .mapToInt(vehicle -> countAtDepot.merge(vehicle.start(), 1, Integer::sum))
                .toArray();
        List<Integer> order = IntStream.range(0, fleet.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(
                                vehicle -> fleet.get(vehicle).fixedCost())
                        .thenComparingLong(
                                vehicle -> -Math.min(fleet.get(vehicle).shift(), workday))
                        .thenComparing(vehicle -> instance.previous().isEmpty()
                                || instance.previous().get(vehicle).isEmpty())
                        .thenComparingInt(vehicle -> placeAtDepot[vehicle]))
                .toList();
        for (Task task : instance.tasks()) {
            BitSet allowed = task.vehicles();
            if (allowed != null && carriers.stream().noneMatch(allowed::get)) {
                order.stream().filter(allowed::get).findFirst().ifPresent(carriers::add);
            }
        }
        int indispensable = carriers.size();
        order.stream().filter(vehicle -> !carriers.contains(vehicle)).forEach(carriers::add);
        return new CarrierRoster(List.copyOf(carriers), indispensable);
    }
}
