/**
 * Lower bounds: how little any solution can cost.
 *
 * <p>It may import {@code solver.postman}, {@code solver.lp} and what those import.
 */
package org.arcfleet.solver.bounds;
