package org.arcfleet.planning.program;

import java.time.Duration;
import org.arcfleet.streets.LonLat;

/** A bin or an address, which adds its load and its time to the curb that it stands at. */
public record ServicePoint(String name, LonLat at, double load, Duration time) {}
