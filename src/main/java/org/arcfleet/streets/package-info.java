/**
 * The street network: segments, arcs and the turns between them. Its subpackages read it from files, and find streets in it.
 *
 * <p>It may import {@code graph} and {@code common}.
 */
package org.arcfleet.streets;
