package org.arcfleet.planning.plan;

import java.util.List;

/**
 * A vehicle's place in a tandem.
 *
 * @param vehicles the whole team, from the lane in the middle of the road to that at the curb
 * @param place this vehicle's among them, from 1
 */
public record TandemPlace(List<String> vehicles, int place) {}
