/** Recombines the routes of many short annealings, where the budget is ample for that. */
package org.arcfleet.solver.search.genetic;
