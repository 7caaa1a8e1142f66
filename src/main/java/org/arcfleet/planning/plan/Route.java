package org.arcfleet.planning.plan;

import java.util.List;

/** One vehicle's shift. It has at least one step. */
public record Route(String vehicle, List<Step> steps, List<Direction> directions) {}
