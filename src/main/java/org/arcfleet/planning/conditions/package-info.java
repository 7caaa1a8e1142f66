/**
 * What events have set, in terms of one network, and the hours that one plan covers.
 *
 * <p>It may import {@code planning.program}, {@code streets} and {@code solver}.
 */
package org.arcfleet.planning.conditions;
