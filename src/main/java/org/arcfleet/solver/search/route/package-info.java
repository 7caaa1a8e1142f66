/** The problem as the search sees it, and the forms in which it holds a route. */
package org.arcfleet.solver.search.route;
