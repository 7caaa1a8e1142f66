package org.arcfleet.lab.formats;

import org.arcfleet.solver.model.RouteStop;

/** A stop, and how much of its task's demand is served there. */
public record DeliveredStop(RouteStop stop, long amount) {}
