/**
 * Postman tours with proofs, for the problems that no matching or flow solves: linear programs, cutting planes, integer
 * programs, and branch and bound.
 *
 * <p>It may import {@code solver.lp}, {@code solver.bounds} and what that imports.
 */
package org.arcfleet.solver.exact;
