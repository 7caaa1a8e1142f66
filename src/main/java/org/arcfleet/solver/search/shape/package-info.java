/** What crews want of a route besides its being short: its streets together, and the same route as the day before. */
package org.arcfleet.solver.search.shape;
