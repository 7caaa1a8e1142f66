/**
 * Tours against the clock: deadlines, and travel times that change during the day.
 *
 * <p>It may import {@code solver.postman}, {@code solver.lp} and what those import.
 */
package org.arcfleet.solver.timed;
