/**
 * From a network, a program and conditions to a checked plan. {@link org.arcfleet.planning.Planner} is the way in.
 *
 * <p>It may import {@code streets} and {@code solver}.
 */
package org.arcfleet.planning;
