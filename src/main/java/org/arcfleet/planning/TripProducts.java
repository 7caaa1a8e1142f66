package org.arcfleet.planning;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.planning.conditions.VehicleStartState;
import org.arcfleet.planning.tasks.LoadUnits;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program;
import org.arcfleet.program.Vehicle;
import org.arcfleet.solver.model.SolverVehicle;
import org.jspecify.annotations.Nullable;

/** The products of some tasks as the solver numbers them, and what each vehicle carries of them. A trip carries only one. */
final class TripProducts {
    /** In the order of their numbers. Work that names no product has null here. */
    private final List<@Nullable String> products = new ArrayList<>();

    private final Program program;

    TripProducts(Program program, List<StreetTask> tasks, Collection<VehicleStartState> outsets) {
        this.program = program;
        tasks.forEach(task -> note(task.terms().product()));
        outsets.stream().filter(outset -> !outset.isAtDepot()).forEach(outset -> note(outset.product()));
        if (products.isEmpty()) {
            products.add(null);
        }
    }

    private void note(@Nullable String product) {
        if (!products.contains(product)) {
            products.add(product);
        }
    }

    int numberOf(@Nullable String product) {
        return products.indexOf(product);
    }

    /** The product of the first of these tasks, which is what a vehicle that is still at its depot takes on. */
    int firstOf(Stream<StreetTask> route) {
        return products.size() == 1
                ? 0
                : route.mapToInt(task -> numberOf(task.terms().product()))
                        .findFirst()
                        .orElse(0);
    }

    /** Whether a route may need several trips, because its vehicle gets full or has to change products. */
    boolean needReloads() {
        return program.mode().limitsVehicleLoad()
                && (products.size() > 1
                        || program.vehicles().stream()
                                .anyMatch(vehicle -> vehicle.capacity().isLimited()));
    }

    /** What one trip can carry of work that names no product. */
    long capacity(Vehicle vehicle) {
        return program.mode().limitsVehicleLoad()
                ? LoadUnits.capacity(vehicle.capacity().of(null))
                : SolverVehicle.UNLIMITED_CAPACITY;
    }

    /** What one trip can carry of each product; empty if that is the same for all. */
    List<Long> capacities(Vehicle vehicle) {
        return vehicle.capacity().byProduct().isEmpty()
                ? List.of()
                : products.stream()
                        .map(product -> LoadUnits.capacity(vehicle.capacity().of(product)))
                        .toList();
    }
}
