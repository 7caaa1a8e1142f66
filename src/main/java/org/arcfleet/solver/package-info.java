/**
 * Arc routing on integers and arrays, with no geography and no framework. Start at {@link org.arcfleet.solver.Solver}.
 *
 * <p>It may import {@code graph} and {@code common}.
 */
package org.arcfleet.solver;
