/**
 * The methods of {@code arcfleet solve}: which of them fits a file's problem, and the way from that problem to an answer.
 *
 * <p>It may import every other package of the solver, and none of them imports it.
 */
package org.arcfleet.solver.methods;
