package org.arcfleet.planning.program;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle as a program books it.
 *
 * @param capacity what one trip can carry, in the program's unit of load; null for no limit
 */
public record Vehicle(String id, Site depot, @Nullable Long capacity, Duration shift) {}
