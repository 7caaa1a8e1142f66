/**
 * The street network: segments, arcs and the turns between them, whatever file they came from.
 *
 * <p>Imports only {@code solver.run}. Its subpackages import it, and it imports none of them.
 */
package org.arcfleet.streets;
