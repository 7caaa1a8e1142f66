/**
 * The network as the solver drives it: turns with their times, closures, sites, and what can be reached.
 *
 * <p>It may import {@code planning.conditions} and what that imports.
 */
package org.arcfleet.planning.roads;
