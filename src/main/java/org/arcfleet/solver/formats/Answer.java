package org.arcfleet.solver.formats;

import java.util.List;

/** A solution in the terms of its file. */
public record Answer(long cost, long lowerBound, String method, List<List<Step>> routes) {

    /** A link driven, or a node served. */
    public sealed interface Step {}

    /** {@code link} counts the file's link rows from 0. */
    public record LinkStep(int link, String from, String to, boolean serve) implements Step {}

    /** A stop at a required node. */
    public record NodeStep(String node) implements Step {}

    /** Whether the bound proves that nothing is cheaper. */
    public boolean isOptimal() {
        return cost == lowerBound;
    }
}
