/**
 * Turns a route's steps into turn-by-turn directions.
 */
package org.arcfleet.planning.directions;
