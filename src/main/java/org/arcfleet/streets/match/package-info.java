/**
 * Finds the segments that a name, an id or a shape stands for.
 *
 * <p>Imports {@code streets}.
 */
package org.arcfleet.streets.match;
