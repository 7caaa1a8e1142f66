/**
 * Graphs on arrays, and the classic algorithms on them: paths, distances, components and flows.
 *
 * <p>It imports nothing else of Arcfleet.
 */
package org.arcfleet.solver.graph;
