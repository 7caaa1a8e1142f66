/**
 * The network as the solver drives it: turns with their times, closures, sites, and what can be reached.
 */
package org.arcfleet.planning.roads;
