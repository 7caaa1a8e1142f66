/**
 * Linear and integer programming, by OR-Tools.
 *
 * <p>It may import {@code solver.run}.
 */
package org.arcfleet.solver.lp;
