package org.arcfleet.solver.formats;

import org.arcfleet.solver.model.Stop;

/** A stop, and how much of its task's demand is served there. */
public record Delivery(Stop stop, long amount) {}
