package org.arcfleet.streets.osm;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.findings.FindingLog;

/**
 * Decides at which nodes streets are cut, and numbers the junctions there.
 *
 * <p>At a barrier each segment ends at a junction of its own. The exception is a gate drawn on the node where a
 * driveway or side street leaves a street: it is meant for the side, so the street that runs through stays whole. A footway passes a
 * bollard, and a private street its own gate: they join the first street that ends there.
 */
final class JunctionNumbers {
    private final RoadNodes nodes;
    private final LongSet shared = new LongOpenHashSet();

    /** Those of them that are shared with no help from an extra way. */
    private final LongSet usuallyShared = new LongOpenHashSet();

    /** For each node with a barrier or a limit, the roads that come to it: twice if they run through. */
    private final Long2ObjectOpenHashMap<List<OsmWay>> arms = new Long2ObjectOpenHashMap<>();

    private final Long2LongOpenHashMap wayThroughGate = new Long2LongOpenHashMap();
    private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
    private final Long2IntOpenHashMap firstAtBarrier = new Long2IntOpenHashMap();
    private int count;

    JunctionNumbers(List<OpenStreet> streets, Collection<OsmWay> drivable, RoadNodes nodes, FindingLog findings) {
        this.nodes = nodes;
        LongSet used = new LongOpenHashSet();
        streets.stream().filter(street -> !street.isExtra()).forEach(street -> noteUse(street, used));
        usuallyShared.addAll(shared);
        streets.stream().filter(OpenStreet::isExtra).forEach(street -> noteUse(street, used));
        for (OsmWay way : drivable) {
            for (int i = 0; i < way.nodes().length; i++) {
                long node = way.nodes()[i];
                if (nodes.barriers().containsKey(node) || nodes.limits().containsKey(node)) {
                    arms.computeIfAbsent(node, unused -> new ArrayList<>())
                            .addAll(Collections.nCopies(i == 0 || i == way.nodes().length - 1 ? 1 : 2, way));
                }
            }
        }
        streets.stream()
                .filter(street -> !street.roadClass().isFootway())
                .forEach(street -> findSideGates(street.way()));
        for (var barrier : nodes.barriers().long2ObjectEntrySet()) {
            long node = barrier.getLongKey();
            if (used.contains(node) && armsAt(node).size() > 1) {
                findings.add(
                        armsAt(node).size() > 2 ? Finding.Type.BARRIER_AT_JUNCTION : Finding.Type.BARRIER,
                        "node/" + node,
                        nodes.place(node),
                        barrier.getValue()
                                + (wayThroughGate.containsKey(node) ? ", taken to close the side road" : ""));
            }
        }
    }

    private void noteUse(OpenStreet street, LongSet used) {
        for (long node : street.way().nodes()) {
            if (!used.add(node)) {
                shared.add(node);
            }
        }
    }

    private List<OsmWay> armsAt(long node) {
        return arms.getOrDefault(node, List.of());
    }

    private void findSideGates(OsmWay way) {
        for (int i = 1; i < way.nodes().length - 1; i++) {
            long node = way.nodes()[i];
            if (nodes.barriers().containsKey(node)
                    && armsAt(node).size() == 3
                    && BarrierTags.isGate(nodes.barriers().get(node))) {
                wayThroughGate.put(node, way.id());
            }
        }
    }

    /** Whether a segment of this street ends at the node, though the way goes on. */
    boolean cuts(OpenStreet street, long node) {
        return shared.contains(node) || blocks(street, node);
    }

    /** Whether one ends there in a network with no extra ways too. */
    boolean usuallyCuts(OpenStreet street, long node) {
        return street.isExtra() ? cuts(street, node) : usuallyShared.contains(node) || blocks(street, node);
    }

    /** The number for one end of a segment of this street. */
    int numberAt(OpenStreet street, long node) {
        if (blocks(street, node)) {
            firstAtBarrier.putIfAbsent(node, count);
            return count++;
        }
        if (!numbers.containsKey(node)) {
            numbers.put(
                    node, street.isExtra() && firstAtBarrier.containsKey(node) ? firstAtBarrier.get(node) : count++);
        }
        return numbers.get(node);
    }

    boolean isShared(long node) {
        return shared.contains(node);
    }

    /**
     * Whether the limit on a node is meant for this street. As with a gate, one at a T-junction is for the side road, and one where a street
     * goes on as a service road is for that.
     */
    boolean isLimitFor(OpenStreet street, long node) {
        List<OsmWay> roads = armsAt(node);
        long own = roads.stream().filter(way -> way.id() == street.way().id()).count();
        if (street.roadClass().isFootway()) {
            return roads.isEmpty();
        }
        boolean atLesserRoad = StreetTags.isUsual(street.way().tags())
                && roads.stream().filter(way -> StreetTags.isUsual(way.tags())).count() == roads.size() - 1;
        return roads.size() > 3 || (roads.size() > 1 && !atLesserRoad && !(roads.size() == 3 && own == 2));
    }

    private boolean blocks(OpenStreet street, long node) {
        String barrier = nodes.barriers().get(node);
        if (barrier == null || (street.isPrivate() && (BarrierTags.isGate(barrier) || AccessTags.isPrivate(barrier)))) {
            return false;
        }
        return street.roadClass().isFootway()
                ? nodes.stopsWalkers(node)
                : !(wayThroughGate.containsKey(node)
                        && wayThroughGate.get(node) == street.way().id());
    }
}
