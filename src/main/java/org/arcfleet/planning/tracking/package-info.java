/**
 * Follows a vehicle along its route by its reports.
 *
 * <p>It may import {@code planning.plan} and {@code streets}.
 */
package org.arcfleet.planning.tracking;
