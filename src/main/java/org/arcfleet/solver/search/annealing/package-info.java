/** Simulated annealing: how a budget is divided into rounds, and what one thread does in a round. */
package org.arcfleet.solver.search.annealing;
