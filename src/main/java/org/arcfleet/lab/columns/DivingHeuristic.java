package org.arcfleet.lab.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.arcfleet.lab.columns.BranchRelaxation.End;

/** Looks for a solution: fixes the routes that the master uses most, prices the tasks that are left, and so on. */
final class DivingHeuristic {
    private static final int ROUNDS_A_STEP = 6;

    /** Routes with more than half a share have no task in common, so all above this are fixed at once. */
    private static final double NEARLY_WHOLE = 0.7;

    private DivingHeuristic() {}

    /** What it finds goes to the incumbent. */
    static void from(BranchNode branch, BranchContext shared) {
        try (var relaxation = new BranchRelaxation(shared, branch)) {
            while (relaxation.generate(PricingDepth.WIDE, ROUNDS_A_STEP) == End.SOLVED
                    && relaxation.master().value() < (double) shared.incumbent().cost()) {
                List<RouteColumn> next = mostUsed(relaxation);
                if (next.isEmpty()) {
                    return;
                }
                relaxation.fix(next);
            }
        }
    }

    private static List<RouteColumn> mostUsed(BranchRelaxation relaxation) {
        List<RouteColumn> chosen = new ArrayList<>();
        relaxation.master().shares().entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .forEachOrdered(share -> {
                    if (chosen.isEmpty() || share.getValue() > NEARLY_WHOLE) {
                        relaxation.rest(share.getKey()).ifPresent(chosen::add);
                    }
                });
        return chosen;
    }
}
