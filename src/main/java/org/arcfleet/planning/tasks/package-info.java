/**
 * The work that a program and its conditions ask for, street by street.
 *
 * <p>It may import {@code planning.conditions}, {@code planning.plan} and what they import.
 */
package org.arcfleet.planning.tasks;
