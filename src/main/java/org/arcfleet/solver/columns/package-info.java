/**
 * Proofs for small fleets with a capacity and windows: the transformation to node routing, and branch, cut and price on it.
 * {@link org.arcfleet.solver.columns.ColumnGeneration} is the way in.
 *
 * <p>It may import {@code solver.lp}, {@code solver.formats}, {@link org.arcfleet.solver.Solver} and what that imports.
 */
package org.arcfleet.solver.columns;
