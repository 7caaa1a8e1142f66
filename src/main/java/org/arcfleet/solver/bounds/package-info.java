/**
 * Lower bounds: how little any solution can cost.
 *
 * <p>It may import {@code solver.postman} and what that imports.
 */
package org.arcfleet.solver.bounds;
