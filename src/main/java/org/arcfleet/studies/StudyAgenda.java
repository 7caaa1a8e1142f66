package org.arcfleet.studies;

import java.util.List;
import java.util.function.Function;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.planning.plan.Plan;

/** Shares one budget among a study's parts by their weights, and reports on them as one piece of work. */
final class StudyAgenda {
    private final Budget whole;
    private final ProgressListener progress;
    private final double totalWeight;
    private final long beganNanos = System.nanoTime();
    private double weightBegun;
    private double weightDone;
    private String part = "starting";

    /** How long a plan takes with no search at all, as far as has been seen. */
    private long leastNanos;

    /** The plans for which the time ran out before their search began. */
    private int unsearched;

    StudyAgenda(Budget whole, ProgressListener progress, double totalWeight) {
        this.whole = whole;
        this.progress = progress;
        this.totalWeight = totalWeight;
    }

    /** Begins a part, and gives its budget. What an earlier part has saved or overspent is shared by the rest. */
    Budget begin(String name, double weight) {
        weightDone = weightBegun;
        weightBegun += weight;
        say(name);
        return BudgetShares.share(whole, Math.min(1, weight / Math.max(weight, totalWeight - weightDone)));
    }

    void say(String name) {
        part = name;
        report();
    }

    /** How many more plans would be done within the budget, if none of them searched. */
    long plansThatFit(Budget budget) {
        return budget.isTimed()
                ? Math.max(0, (budget.deadlineNanos() - System.nanoTime()) / Math.max(1, leastNanos))
                : Long.MAX_VALUE;
    }

    boolean hasTimeForAPlan() {
        return plansThatFit(whole) > 0;
    }

    List<String> warnings() {
        return unsearched == 0
                ? List.of()
                : List.of("For " + unsearched + " of the plans, the time ran out before their search began. Allow"
                        + " more time before relying on small differences.");
    }

    Plan timed(Budget budget, Function<ProgressListener, Plan> planner) {
        whole.throwIfCancelled();
        long began = System.nanoTime();
        long[] search = {0, 0};
        Plan plan = planner.apply((fraction, status) -> {
            // The planner reports 0 while it prepares, and 1 when it checks.
            if (fraction > 0) {
                search[1] = System.nanoTime();
                search[0] = search[0] == 0 ? search[1] : search[0];
            }
            report();
        });
        leastNanos = System.nanoTime() - began - (search[1] - search[0]);
        unsearched += budget.isTimed() && plan.warnings().stream().anyMatch(StudyAgenda::isOfNoSearch) ? 1 : 0;
        return plan;
    }

    private static boolean isOfNoSearch(String warning) {
        return warning.startsWith("The time ran out");
    }

    private void report() {
        double fraction = whole.isTimed()
                ? (double) (System.nanoTime() - beganNanos) / Math.max(1, whole.deadlineNanos() - beganNanos)
                : weightDone / totalWeight;
        progress.report(Math.min(0.99, fraction), part);
    }
}
