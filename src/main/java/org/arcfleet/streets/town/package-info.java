/**
 * The made-up town that the demo plans when it is given no map.
 *
 * <p>Imports {@code streets}.
 */
package org.arcfleet.streets.town;
