/**
 * The instance that every preset and benchmark format becomes, and its solution.
 *
 * <p>It may import {@code solver.graph}.
 */
package org.arcfleet.solver.model;
