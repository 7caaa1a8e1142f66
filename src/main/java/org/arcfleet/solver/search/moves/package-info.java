/** The changes that the search tries: ruin and recreate, exchanges of long stretches, and the tidying of one route. */
package org.arcfleet.solver.search.moves;
