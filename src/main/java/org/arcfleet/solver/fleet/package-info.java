/**
 * The search for a fleet's routes.
 *
 * <p>It may import {@code solver.postman} and what that imports.
 */
package org.arcfleet.solver.fleet;
