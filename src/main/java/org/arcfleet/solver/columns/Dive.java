package org.arcfleet.solver.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.arcfleet.solver.columns.Relaxation.End;

/** Looks for a solution: fixes the routes that the master uses most, prices the tasks that are left, and so on. */
final class Dive {
    private static final int ROUNDS_A_STEP = 6;

    /** Routes with more than half a share have no task in common, so all above this are fixed at once. */
    private static final double NEARLY_WHOLE = 0.7;

    private Dive() {}

    /** What it finds goes to the incumbent. */
    static void from(Branch branch, Shared shared) {
        try (var relaxation = new Relaxation(shared, branch)) {
            while (relaxation.generate(Depth.WIDE, ROUNDS_A_STEP) == End.SOLVED
                    && relaxation.master().value() < (double) shared.incumbent().cost()) {
                List<Route> next = mostUsed(relaxation);
                if (next.isEmpty()) {
                    return;
                }
                relaxation.fix(next);
            }
        }
    }

    private static List<Route> mostUsed(Relaxation relaxation) {
        List<Route> chosen = new ArrayList<>();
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
