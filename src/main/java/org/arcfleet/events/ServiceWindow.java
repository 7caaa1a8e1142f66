package org.arcfleet.events;

import java.time.Instant;

/** The hours within which service must take place. */
public record ServiceWindow(Instant from, Instant until) {}
