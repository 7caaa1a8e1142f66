package org.arcfleet.streets.osm;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Segment;

/**
 * Finds the arcs that drive along a list of nodes. Going by nodes and not by ways, a restriction also holds on a street
 * that is drawn twice.
 */
final class NodePaths {
    /** Streets that are drawn twice multiply the drives along one path. No real restriction comes near this many. */
    private static final int MAX_DRIVES = 1000;

    private final List<Segment> segments;
    private final List<long[]> segmentNodes;
    private final Long2ObjectMap<List<Arc>> armsByNode = new Long2ObjectOpenHashMap<>();

    /** Legal arcs that follow the first {@code nodesDone} nodes of a path. */
    record PathDrive(List<Arc> arcs, int nodesDone, boolean complete) {}

    NodePaths(List<Segment> segments, List<long[]> segmentNodes) {
        this.segments = segments;
        this.segmentNodes = segmentNodes;
        for (int index = 0; index < 2 * segments.size(); index++) {
            Arc arc = Arc.ofIndex(index);
            armsByNode
                    .computeIfAbsent(node(arc, 0), unused -> new ArrayList<>(4))
                    .add(arc);
        }
    }

    /**
     * Visits every legal drive along the path or a beginning of it. Its first arc ends with the path's first two nodes,
     * and a complete drive's last arc begins with the last two.
     */
    void follow(LongList path, Consumer<PathDrive> visitor) {
        List<PathDrive> drives = new ArrayList<>();
        for (Arc arm : armsByNode.getOrDefault(path.getLong(1), List.of())) {
            if (node(arm, 1) == path.getLong(0) && allows(arm.reversed())) {
                drives.add(new PathDrive(List.of(arm.reversed()), 2, false));
            }
        }
        for (int i = 0; i < Math.min(drives.size(), MAX_DRIVES); i++) {
            PathDrive drive = drives.get(i);
            visitor.accept(drive);
            if (!drive.complete()) {
                for (Arc exit : exits(drive)) {
                    if (runsAlong(exit, path, drive.nodesDone())) {
                        int done = drive.nodesDone() + segmentNodes.get(exit.segment()).length - 1;
                        drives.add(new PathDrive(extended(drive, exit), done, done >= path.size()));
                    }
                }
            }
        }
    }

    /** The arcs on which the drive could go on, along the path or not. */
    List<Arc> exits(PathDrive drive) {
        Arc back = drive.arcs().get(drive.arcs().size() - 1).reversed();
        return armsByNode.get(node(back, 0)).stream()
                .filter(arm -> allows(arm) && tail(arm) == tail(back))
                .toList();
    }

    static List<Arc> extended(PathDrive drive, Arc exit) {
        List<Arc> arcs = new ArrayList<>(drive.arcs());
        arcs.add(exit);
        return List.copyOf(arcs);
    }

    /** Whether the arc keeps to the path from its {@code next} node on, for as long as both last. */
    private boolean runsAlong(Arc arc, LongList path, int next) {
        int count = Math.min(segmentNodes.get(arc.segment()).length - 1, path.size() - next);
        for (int i = 0; i < count; i++) {
            if (node(arc, i + 1) != path.getLong(next + i)) {
                return false;
            }
        }
        return true;
    }

    /** The arc's node at this place in the direction of travel. */
    long node(Arc arc, int index) {
        long[] nodes = segmentNodes.get(arc.segment());
        return nodes[arc.forward() ? index : nodes.length - 1 - index];
    }

    private boolean allows(Arc arc) {
        return segments.get(arc.segment()).allows(arc.forward());
    }

    private int tail(Arc arc) {
        Segment segment = segments.get(arc.segment());
        return arc.forward() ? segment.from() : segment.to();
    }
}
