package org.arcfleet.lab.formats;

import java.nio.file.Path;

/** Reads an instance file, whose format is told from its content. */
public final class InstanceReader {
    private InstanceReader() {}

    public static LinkProblem read(Path file) {
        return read(InstanceText.read(file));
    }

    static LinkProblem read(InstanceText text) {
        LinkProblem problem = PeriodicFormat.recognises(text)
                ? PeriodicFormat.read(text)
                : TurnFormat.recognises(text) ? TurnFormat.read(text) : EdgeListFormat.read(text);
        if (problem == null && NearpFormat.recognises(text)) {
            problem = NearpFormat.read(text);
        } else if (problem == null) {
            EdgeListFormat.refuseOtherTable(text);
            problem = ListFormat.read(text);
        }
        long total = problem.links().stream()
                .mapToLong(link -> Math.max(link.cost(), Math.max(link.reverseCost(), link.serviceCost())))
                .sum();
        if (total > InstanceText.MAX_TOTAL_COST) {
            throw text.refusal("the costs add up to " + total + ", over the limit of " + InstanceText.MAX_TOTAL_COST
                    + ". State them in a larger unit");
        }
        return problem;
    }
}
