package org.arcfleet.streets.gis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.LineString;

/** A line with the nodes that lie on it, by their distance along it. */
final class NodedLine {
    /** A vertex this near a node gives way to it, so that the line has no kink there. */
    private static final double SAME_VERTEX_METRES = 0.3;

    final StreetLine line;
    final LineString shape;
    final double metres;
    final TreeMap<Double, LineNode> nodes = new TreeMap<>();

    /** A stretch from one node to the next. */
    record LinePiece(StreetLine line, LineNode from, LineNode to) {}

    NodedLine(StreetLine line, LineNode first, LineNode last) {
        this.line = line;
        shape = line.shape();
        metres = shape.getLength();
        nodes.put(0.0, first);
        nodes.put(metres, last);
        first.root().arms++;
        last.root().arms++;
    }

    /** Puts a node on the line, or merges it with one that is there already. */
    void cut(double along, LineNode node) {
        Map.Entry<Double, LineNode> near = nodes.ceilingEntry(along - 2 * SAME_VERTEX_METRES);
        if (near != null && near.getKey() <= along + 2 * SAME_VERTEX_METRES) {
            near.getValue().merge(node);
        } else {
            nodes.put(along, node);
            node.root().arms += 2;
        }
    }

    /** The nodes within so many metres of a place along the line. */
    Stream<LineNode> nodesNear(double along, double reach) {
        return nodes.subMap(along - reach, true, along + reach, true).values().stream()
                .map(LineNode::root);
    }

    List<LinePiece> pieces() {
        List<LinePiece> pieces = new ArrayList<>();
        Coordinate[] points = line.points();
        Map.Entry<Double, LineNode> from = nodes.firstEntry();
        int next = 1;
        double along = points[0].distance(points[1]);
        for (Map.Entry<Double, LineNode> to : nodes.tailMap(0.0, false).entrySet()) {
            var piece = new CoordinateList();
            piece.add(from.getValue().root().at, true);
            for (; next < points.length - 1 && along < to.getKey(); along += points[next].distance(points[++next])) {
                if (along > from.getKey() + SAME_VERTEX_METRES && along < to.getKey() - SAME_VERTEX_METRES) {
                    piece.add(points[next], false);
                }
            }
            piece.add(to.getValue().root().at, true);
            pieces.add(new LinePiece(
                    line.with(piece.toCoordinateArray()),
                    from.getValue().root(),
                    to.getValue().root()));
            from = to;
        }
        return pieces;
    }
}
