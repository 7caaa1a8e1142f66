package org.arcfleet.streets.tracks;

import java.util.List;

/** One vehicle's fixes, in the order of time. */
public record VehicleTrack(String vehicle, List<Fix> fixes) {}
