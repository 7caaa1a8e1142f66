/**
 * A program is a recurring job on a network: its preset, fleet, sites and rules.
 *
 * <p>It may import {@code streets} and what that imports.
 */
package org.arcfleet.program;
