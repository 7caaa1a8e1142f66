/** The search for a fleet's routes. Start at {@link org.arcfleet.solver.search.FleetSearch}. */
package org.arcfleet.solver.search;
