package org.arcfleet.program;

import java.time.Duration;
import java.util.List;
import org.arcfleet.common.DailyHours;
import org.arcfleet.streets.LonLat;

/**
 * A depot, or a place to refill or unload.
 *
 * @param reloads whether vehicles can refill or unload here
 * @param serviceTime how long that takes
 * @param open when they can; empty for always
 */
public record Site(String name, LonLat at, boolean reloads, Duration serviceTime, List<DailyHours> open) {}
