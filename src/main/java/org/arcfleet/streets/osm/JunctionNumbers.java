package org.arcfleet.streets.osm;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Collection;
import java.util.List;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.findings.FindingLog;

/**
 * Decides at which nodes streets are cut, and numbers the junctions there.
 *
 * <p>At a barrier each segment ends at a junction of its own. The exception is a gate drawn on the node where a
 * driveway or side street leaves a street: it is meant for the side, so the street that runs through stays whole.
 */
final class JunctionNumbers {
    private final RoadNodes nodes;
    private final LongSet shared = new LongOpenHashSet();
    private final Long2LongOpenHashMap wayThroughGate = new Long2LongOpenHashMap();
    private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
    private int count;

    JunctionNumbers(List<OpenStreet> streets, Collection<OsmWay> drivable, RoadNodes nodes, FindingLog findings) {
        this.nodes = nodes;
        LongSet used = new LongOpenHashSet();
        for (OpenStreet street : streets) {
            long[] ids = street.way().nodes();
            for (long node : ids) {
                if (!used.add(node)) {
                    shared.add(node);
                }
            }
        }
        var armsAtBarrier = new Long2IntOpenHashMap();
        for (OsmWay way : drivable) {
            for (int i = 0; i < way.nodes().length; i++) {
                if (nodes.barriers().containsKey(way.nodes()[i])) {
                    armsAtBarrier.addTo(way.nodes()[i], i == 0 || i == way.nodes().length - 1 ? 1 : 2);
                }
            }
        }
        streets.forEach(street -> findSideGates(street.way(), armsAtBarrier));
        for (var barrier : nodes.barriers().long2ObjectEntrySet()) {
            long node = barrier.getLongKey();
            if (used.contains(node) && armsAtBarrier.get(node) > 1) {
                findings.add(
                        armsAtBarrier.get(node) > 2 ? Finding.Type.BARRIER_AT_JUNCTION : Finding.Type.BARRIER,
                        "node/" + node,
                        nodes.place(node),
                        barrier.getValue()
                                + (wayThroughGate.containsKey(node) ? ", taken to close the side road" : ""));
            }
        }
    }

    private void findSideGates(OsmWay way, Long2IntOpenHashMap armsAtBarrier) {
        for (int i = 1; i < way.nodes().length - 1; i++) {
            long node = way.nodes()[i];
            if (armsAtBarrier.get(node) == 3
                    && BarrierTags.isGate(nodes.barriers().get(node))) {
                wayThroughGate.put(node, way.id());
            }
        }
    }

    /** Whether a segment of this way ends at the node, though the way goes on. */
    boolean cuts(OsmWay way, long node) {
        return shared.contains(node) || blocks(way, node);
    }

    /** The number for one end of a segment of this way. */
    int numberAt(OsmWay way, long node) {
        if (blocks(way, node)) {
            return count++;
        }
        if (!numbers.containsKey(node)) {
            numbers.put(node, count++);
        }
        return numbers.get(node);
    }

    boolean isShared(long node) {
        return shared.contains(node);
    }

    private boolean blocks(OsmWay way, long node) {
        return nodes.barriers().containsKey(node)
                && !(wayThroughGate.containsKey(node) && wayThroughGate.get(node) == way.id());
    }
}
