/** The rules that a route must keep whatever the time: one class each. Those about time are in {@code timing}. */
package org.arcfleet.solver.search.constraints;
