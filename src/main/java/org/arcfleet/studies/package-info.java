/**
 * Studies of route design: today's routes against new ones, the size of the fleet, and the place of the depots. Every plan comes
 * from the one planner. Start at {@link org.arcfleet.studies.RouteDesigner}.
 *
 * <p>It may import {@code planning} and what that imports.
 */
package org.arcfleet.studies;
