package org.arcfleet.streets.town;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arcfleet.streets.LonLat;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snapround.SnapRoundingNoder;

/**
 * A made-up town as an OpenStreetMap file, the same every time.
 *
 * <p>It has a river with three bridges (Mill Bridge, Old Bridge and Station Bridge), arterials such as Main Street, a
 * one-way centre around Market Street, a roundabout, banned turns, and suburbs of cul-de-sacs. Main Street has a sidewalk, and
 * River Street a cycle path.
 */
public final class DemoTown {
    /** The public-works yard, at the end of Works Road. */
    public static final LonLat DEPOT = place(TownLayout.YARD);

    /** A dead end shorter than this is a road that was drawn a little past its junction. */
    private static final double OVERSHOOT_METRES = 40;

    private final List<TownRoad> ways = joined(TownLayout.draw());
    private final Map<Coordinate, Integer> nodeIds = new LinkedHashMap<>();
    private final StringBuilder xml = new StringBuilder();

    private DemoTown() {}

    public static byte[] osmXml() {
        return new DemoTown().write().getBytes(StandardCharsets.UTF_8);
    }

    private static LonLat place(Coordinate metres) {
        return new LonLat(-80.6 + metres.x / 79_850, 44.1 + metres.y / 111_195);
    }

    /** Cuts the roads wherever they meet. */
    private static List<TownRoad> joined(List<TownRoad> roads) {
        var noder = new SnapRoundingNoder(new PrecisionModel(10));
        noder.computeNodes(roads.stream()
                .map(road -> new NodedSegmentString(road.line().getCoordinates(), road))
                .toList());
        List<TownRoad> pieces = new ArrayList<>();
        Map<Coordinate, Integer> arms = new HashMap<>();
        for (Object noded : noder.getNodedSubstrings()) {
            var piece = (SegmentString) noded;
            LineString line = TownCurves.PLANE.createLineString(piece.getCoordinates());
            pieces.add(((TownRoad) piece.getData()).along(line));
            ends(line).forEach(end -> arms.merge(end, 1, Integer::sum));
        }
        pieces.removeIf(piece -> piece.line().getLength() < OVERSHOOT_METRES
                && ends(piece.line()).stream().anyMatch(end -> arms.getOrDefault(end, 0) == 1));
        return pieces;
    }

    private static List<Coordinate> ends(LineString line) {
        return List.of(line.getCoordinateN(0), line.getCoordinateN(line.getNumPoints() - 1));
    }

    private String write() {
        ways.addAll(TownFootways.beside(ways));
        ways.add(new TownRoad(TownLayout.RIVER, Map.of("waterway", "river", "name", "Tamarack River")));
        xml.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<osm version=\"0.6\" generator=\"Arcfleet\">\n");
        for (TownRoad way : ways) {
            for (Coordinate point : way.line().getCoordinates()) {
                if (nodeIds.putIfAbsent(point, nodeIds.size() + 1) == null) {
                    String lonLat = place(point).toString().replace(",", "\" lat=\"");
                    xml.append("  <node id=\"" + nodeIds.size() + "\" lon=\"" + lonLat + "\"/>\n");
                }
            }
        }
        for (int index = 0; index < ways.size(); index++) {
            xml.append("  <way id=\"" + (index + 1) + "\">\n");
            for (Coordinate point : ways.get(index).line().getCoordinates()) {
                xml.append("    <nd ref=\"" + nodeIds.get(point) + "\"/>\n");
            }
            writeTags(ways.get(index).tags());
            xml.append("  </way>\n");
        }
        banLeftTurn(1, "Main Street", "Bridge Street", 1);
        banLeftTurn(2, "Main Street", "Bridge Street", -1);
        banLeftTurn(3, "River Street", "Bridge Street", -1);
        return xml.append("</osm>\n").toString();
    }

    /** Bans the left turn off a street that runs east and west, for traffic going east (1) or west (-1). */
    private void banLeftTurn(int id, String fromName, String toName, int eastward) {
        Coordinate via = named(fromName).stream()
                .flatMap(way -> ends(way.line()).stream())
                .filter(end ->
                        named(toName).stream().anyMatch(way -> ends(way.line()).contains(end)))
                .findFirst()
                .orElseThrow();
        xml.append("  <relation id=\"" + id + "\">\n");
        writeMember("way", armToward(fromName, via, -eastward, 0), "from");
        writeMember("node", nodeIds.getOrDefault(via, 0), "via");
        writeMember("way", armToward(toName, via, 0, eastward), "to");
        writeTags(Map.of("type", "restriction", "restriction", "no_left_turn"));
        xml.append("  </relation>\n");
    }

    /** The id of the street's way that leaves the junction most nearly in this direction. */
    private int armToward(String name, Coordinate junction, int east, int north) {
        TownRoad arm = named(name).stream()
                .filter(way -> ends(way.line()).contains(junction))
                .max(Comparator.comparingDouble(way -> way.line().getCentroid().getX() * east
                        + way.line().getCentroid().getY() * north))
                .orElseThrow();
        return ways.indexOf(arm) + 1;
    }

    private List<TownRoad> named(String name) {
        return ways.stream().filter(way -> way.name().equals(name)).toList();
    }

    private void writeMember(String type, int id, String role) {
        xml.append("    <member type=\"" + type + "\" ref=\"" + id + "\" role=\"" + role + "\"/>\n");
    }

    private void writeTags(Map<String, String> tags) {
        new TreeMap<>(tags).forEach((key, value) -> xml.append("    <tag k=\"" + key + "\" v=\"" + value + "\"/>\n"));
    }
}
