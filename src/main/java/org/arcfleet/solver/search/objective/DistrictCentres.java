package org.arcfleet.solver.search.objective;

import org.arcfleet.solver.model.InstanceArrays;

/** The middle of each vehicle's work, weighted by time. A vehicle with no work has it at its start. */
public final class DistrictCentres {
    private final InstanceArrays tables;
    private final double[] x;
    private final double[] y;
    private final double[] work;
    private double sumOfSquares;

    public DistrictCentres(InstanceArrays tables, int[][] routes) {
        this.tables = tables;
        x = new double[tables.vehicleCount()];
        y = new double[tables.vehicleCount()];
        work = new double[tables.vehicleCount()];
        for (int vehicle = 0; vehicle < x.length; vehicle++) {
            x[vehicle] = tables.vehicle(vehicle).spot().x();
            y[vehicle] = tables.vehicle(vehicle).spot().y();
        }
        for (int vehicle = 0; vehicle < routes.length; vehicle++) {
            for (int visit : routes[vehicle]) {
                if (tables.taskOf(visit) >= 0) {
                    add(vehicle, tables.taskOf(visit));
                }
            }
        }
    }

    public void add(int vehicle, int task) {
        double weight = 1.0 + tables.leastTime(task);
        work[vehicle] += weight;
        x[vehicle] += (tables.x(task) - x[vehicle]) * weight / work[vehicle];
        y[vehicle] += (tables.y(task) - y[vehicle]) * weight / work[vehicle];
        sumOfSquares += weight * ((double) tables.x(task) * tables.x(task) + (double) tables.y(task) * tables.y(task));
    }

    public double x(int vehicle) {
        return x[vehicle];
    }

    public double y(int vehicle) {
        return y[vehicle];
    }

    double squaredDistance(int vehicle, int task) {
        double dx = tables.x(task) - x[vehicle];
        double dy = tables.y(task) - y[vehicle];
        return dx * dx + dy * dy;
    }

    /** The mean squared distance from a centre, if the work lay evenly and each vehicle in use had a round district. */
    double idealSpread() {
        double total = 0;
        double sumX = 0;
        double sumY = 0;
        int used = 0;
        for (int vehicle = 0; vehicle < x.length; vehicle++) {
            total += work[vehicle];
            sumX += work[vehicle] * x[vehicle];
            sumY += work[vehicle] * y[vehicle];
            used += work[vehicle] > 0 ? 1 : 0;
        }
        return used == 0
                ? 1
                : Math.max(1, (sumOfSquares / total - (sumX * sumX + sumY * sumY) / (total * total)) / used);
    }
}
