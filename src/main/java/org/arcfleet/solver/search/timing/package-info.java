/** When a route's stops are made, and the rules about that: windows, traffic and closures, breaks, and shifts. */
package org.arcfleet.solver.search.timing;
