/** What makes one set of routes better than another. */
package org.arcfleet.solver.search.objective;
