/**
 * Studies of route design: today's routes against new ones, the size of the fleet, and the place of the depots. Every plan
 * comes from the one planner. Start at {@link org.arcfleet.planning.design.Designer}.
 *
 * <p>It may import the rest of {@code planning}, none of which imports it.
 */
package org.arcfleet.planning.design;
