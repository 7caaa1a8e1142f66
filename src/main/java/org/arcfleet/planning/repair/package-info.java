/**
 * Changes a plan that is under way as little as new conditions allow, and carries demand over from day to day.
 *
 * <p>It may import the rest of {@code planning}, none of which imports it.
 */
package org.arcfleet.planning.repair;
