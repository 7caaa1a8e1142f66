/**
 * Graphs on arrays, and the classic algorithms on them: paths, distances, components and flows.
 *
 * <p>It may import {@code common}.
 */
package org.arcfleet.graph;
