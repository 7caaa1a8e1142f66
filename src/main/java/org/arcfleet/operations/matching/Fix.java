package org.arcfleet.operations.matching;

import java.time.Instant;
import org.arcfleet.streets.LonLat;
import org.jspecify.annotations.Nullable;

/** Where a vehicle was, and the compass bearing on which it went if that is known. */
public record Fix(Instant time, LonLat at, @Nullable Double heading) {}
