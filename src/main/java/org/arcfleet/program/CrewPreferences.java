package org.arcfleet.program;

/**
 * What crews want of their routes, under a program's key {@code shape}. Each weight scales a price, and 0 turns it off.
 *
 * @param bothSides one vehicle serves both sides of a block, soon after each other
 * @param district a vehicle's streets hang together, and share few junctions with another's
 * @param mainRoads one vehicle follows a main road through its junctions
 * @param bladeUp a vehicle does not drive along a street of its own that it has yet to serve
 * @param quietStops breaks and waits fall on quiet streets or at sites
 */
public record CrewPreferences(double bothSides, double district, double mainRoads, double bladeUp, double quietStops) {
    public static final CrewPreferences USUAL = all(1);
    public static final CrewPreferences NONE = all(0);

    public static CrewPreferences all(double weight) {
        return new CrewPreferences(weight, weight, weight, weight, weight);
    }
}
