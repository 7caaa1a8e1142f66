package org.arcfleet.planning.program;

import org.arcfleet.streets.LonLat;

/** A depot, or a place to refill or unload. */
public record Site(String name, LonLat at) {}
