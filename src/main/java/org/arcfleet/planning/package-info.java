/**
 * From a network, a program and conditions to a checked plan and its files. Start at {@link org.arcfleet.planning.Planner}.
 *
 * <p>It may import {@code program}, {@code events}, {@code solver} and what those import.
 */
package org.arcfleet.planning;
