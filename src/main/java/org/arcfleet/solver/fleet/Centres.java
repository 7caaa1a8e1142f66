package org.arcfleet.solver.fleet;

import org.arcfleet.solver.model.Spot;
import org.arcfleet.solver.model.Tables;

/** The middle of each vehicle's work, weighted by time. A vehicle with no work has it at its start. */
final class Centres {
    private final double[] x;
    private final double[] y;
    private final double[] work;
    private double sumOfSquares;

    Centres(Tables tables, int[][] routes) {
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
                    add(vehicle, tables, tables.taskOf(visit));
                }
            }
        }
    }

    void add(int vehicle, Tables tables, int task) {
        Spot spot = tables.task(task).spot();
        double weight = 1.0 + tables.leastTime(task);
        work[vehicle] += weight;
        x[vehicle] += (spot.x() - x[vehicle]) * weight / work[vehicle];
        y[vehicle] += (spot.y() - y[vehicle]) * weight / work[vehicle];
        sumOfSquares += weight * ((double) spot.x() * spot.x() + (double) spot.y() * spot.y());
    }

    double x(int vehicle) {
        return x[vehicle];
    }

    double y(int vehicle) {
        return y[vehicle];
    }

    double squaredDistance(int vehicle, Spot spot) {
        double dx = spot.x() - x[vehicle];
        double dy = spot.y() - y[vehicle];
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
