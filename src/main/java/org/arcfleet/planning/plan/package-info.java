/**
 * The plan and its parts, as plain records.
 *
 * <p>It may import {@code planning.program} and {@code streets}.
 */
package org.arcfleet.planning.plan;
