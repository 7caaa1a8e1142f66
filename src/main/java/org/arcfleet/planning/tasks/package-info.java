/**
 * The work that a program and its conditions ask for, street by street.
 */
package org.arcfleet.planning.tasks;
