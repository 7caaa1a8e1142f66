package org.arcfleet.streets.osm;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;

/**
 * Works out which drive a restriction's members describe, as nodes: the last one before the via members, all of theirs,
 * and the first one after them.
 *
 * <p>Sloppy members are accepted while they leave one reading: via ways in any order, and a from or to way that runs on
 * past the via node but is one-way.
 */
final class RestrictionPaths {
    private RestrictionPaths() {}

    static List<LongList> throughNode(OsmWay from, long via, OsmWay to) {
        List<LongList> found = new ArrayList<>();
        addAround(from, LongList.of(via), to, found);
        return found;
    }

    static List<LongList> throughWays(OsmWay from, List<OsmWay> vias, OsmWay to) {
        List<LongList> found = new ArrayList<>();
        for (long start :
                from.first() == from.last() ? LongList.of(from.first()) : LongList.of(from.first(), from.last())) {
            var path = LongArrayList.of(start);
            List<OsmWay> left = new ArrayList<>(vias);
            while (!left.isEmpty()) {
                long end = path.topLong();
                OsmWay next = left.stream()
                        .filter(way -> way.first() == end || way.last() == end)
                        .findFirst()
                        .orElse(null);
                if (next == null) {
                    break;
                }
                long[] nodes = next.nodes();
                for (int i = 1; i < nodes.length; i++) {
                    path.add(nodes[next.first() == end ? i : nodes.length - 1 - i]);
                }
                left.remove(next);
            }
            if (left.isEmpty()) {
                addAround(from, path, to, found);
            }
        }
        return found;
    }

    private static void addAround(OsmWay from, LongList via, OsmWay to, List<LongList> found) {
        LongList before = neighbours(from, via.getLong(0), true);
        LongList after = neighbours(to, via.getLong(via.size() - 1), false);
        if (before.size() == 1 && after.size() == 1) {
            var path = new LongArrayList(before);
            path.addAll(via);
            path.addAll(after);
            found.add(path);
        }
    }

    /** The nodes of the way from which one could arrive at the node, or for which one could leave it. */
    private static LongList neighbours(OsmWay way, long node, boolean arriving) {
        long[] nodes = way.nodes();
        boolean endsHere = (way.first() == node) != (way.last() == node);
        if (endsHere && nodes.length > 1) {
            return LongList.of(nodes[way.first() == node ? 1 : nodes.length - 2]);
        }
        OnewayTags oneway = OnewayTags.of(way.tags());
        var neighbours = new LongArrayList();
        for (int i = 0; i < nodes.length; i++) {
            if (nodes[i] == node && i > 0 && (arriving ? oneway.forward() : oneway.backward())) {
                neighbours.add(nodes[i - 1]);
            }
            if (nodes[i] == node && i < nodes.length - 1 && (arriving ? oneway.backward() : oneway.forward())) {
                neighbours.add(nodes[i + 1]);
            }
        }
        return neighbours;
    }
}
