/**
 * Tours for one vehicle with no limits, and the steps that they are made of.
 *
 * <p>It may import {@code solver.graph}, {@code solver.model} and {@code solver.run}.
 */
package org.arcfleet.solver.postman;
