/**
 * Arc routing on integers and arrays, with no geography and no framework. {@link org.arcfleet.solver.Solver} is the way in.
 *
 * <p>It imports nothing else of Arcfleet.
 */
package org.arcfleet.solver;
