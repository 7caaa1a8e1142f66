package org.arcfleet.streets.town;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** The demo town's sidewalk and cycle path. They meet the streets only at junctions, and so divide none of them. */
final class TownFootways {
    private static final double SETBACK_METRES = 9;

    /** Main Street is built up this far to each side of the town's middle. */
    private static final double BUILT_UP_METRES = 800;

    private TownFootways() {}

    /** One way for each block of those streets. */
    static List<TownRoad> beside(List<TownRoad> blocks) {
        List<TownRoad> footways = new ArrayList<>();
        for (TownRoad block : blocks) {
            if (block.name().equals("Main Street")
                    && Math.abs(block.line().getCentroid().getX()) < BUILT_UP_METRES) {
                footways.add(TownRoad.of(setBack(block.line(), 1), "footway", "Main Street Sidewalk")
                        .with("footway", "sidewalk"));
            } else if (block.name().equals("River Street")) {
                footways.add(TownRoad.of(setBack(block.line(), -1), "cycleway", "Tamarack Trail")
                        .with("bicycle", "designated"));
            }
        }
        return footways;
    }

    /** From one end of the block to the other, on its left (1) or its right (-1). */
    private static LineString setBack(LineString block, int side) {
        var along = new LengthIndexedLine(block);
        return TownCurves.line(List.of(
                block.getCoordinateN(0),
                along.extractPoint(0.1 * block.getLength(), side * SETBACK_METRES),
                along.extractPoint(0.9 * block.getLength(), side * SETBACK_METRES),
                block.getCoordinateN(block.getNumPoints() - 1)));
    }
}
