/**
 * Tours for one vehicle by matching and flow, and the steps that they are made of.
 *
 * <p>It may import {@code solver.graph}, {@code solver.model} and {@code solver.run}.
 */
package org.arcfleet.solver.postman;
