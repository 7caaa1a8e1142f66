package org.arcfleet.lab.columns;

import java.util.List;

/**
 * A part of all solutions that is still to be searched.
 *
 * @param rows what its solutions keep
 * @param routes the columns to start from
 * @param bound none of its solutions costs less
 * @param estimate the value of its parent's linear program
 */
record BranchNode(List<MasterRow> rows, List<RouteColumn> routes, long bound, double estimate, int depth) {}
