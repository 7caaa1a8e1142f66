package org.arcfleet.lab.columns;

import org.jspecify.annotations.Nullable;

/**
 * Part of a route, between the depot and a node.
 *
 * @param cost its reduced cost
 * @param time going forwards, the earliest end of the node's service; going backwards, minus the latest
 * @param length its tasks, or 0 where they need no counting
 * @param memory see {@link NgMemories}
 * @param before null at the depot
 */
record PathLabel(
        int node,
        double cost,
        long load,
        double time,
        int length,
        int memory,
        @Nullable PathLabel before) {}
