/**
 * Turns a route's steps into turn-by-turn directions.
 *
 * <p>Imports {@code planning.plan} and {@code streets}.
 */
package org.arcfleet.planning.directions;
