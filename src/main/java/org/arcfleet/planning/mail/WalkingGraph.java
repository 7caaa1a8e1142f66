package org.arcfleet.planning.mail;

import java.util.BitSet;
import java.util.List;
import org.arcfleet.graph.Graph;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.MailSettings;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;

/** The streets as a walker takes them: either way, with no turn banned, and past closures, which are for vehicles. */
final class WalkingGraph {
    private static final double SECONDS_PER_METRE_AT_1_KMH = 3.6;

    /** No street takes a day. This keeps sums of times far from overflow. */
    private static final int MAX_TICKS = 24 * 3600 * Horizon.TICKS_PER_SECOND;

    final Network network;

    /** Over the network's junctions. A link's label is its arc's index. */
    final Graph graph;

    private final double walkingKmh;

    /** A street that is served on foot can be walked, whatever its class. */
    WalkingGraph(Network network, MailSettings mail, List<StreetTask> tasks) {
        this.network = network;
        walkingKmh = mail.walkingKmh();
        var served = new BitSet();
        tasks.forEach(task -> served.set(task.segment()));
        var links = new Graph.GraphBuilder();
        for (int index = 0; index < 2 * network.segments().size(); index++) {
            Arc arc = Arc.ofIndex(index);
            if (served.get(arc.segment()) || StreetSelection.isWalkable(network.segment(arc))) {
                links.link(network.tail(arc), network.head(arc), ticks(arc.segment(), walkingKmh), index);
            }
        }
        graph = links.build(network.junctionCount());
    }

    /** The arc, without serving. */
    WalkingLoop.WalkedLeg walk(Arc arc) {
        return new WalkingLoop.WalkedLeg(arc, null, ticks(arc.segment(), walkingKmh));
    }

    /** The time that serving takes. */
    int ticks(StreetTask task) {
        return ticks(task.segment(), task.terms().kmh()) + (int) Math.min(MAX_TICKS, Horizon.ticks(task.dwell()));
    }

    private int ticks(int segment, double kmh) {
        double seconds = network.segments().get(segment).metres() * SECONDS_PER_METRE_AT_1_KMH / kmh;
        return (int) Math.min(MAX_TICKS, 1 + Math.floor(seconds * Horizon.TICKS_PER_SECOND));
    }

    Segment segment(StreetTask task) {
        return network.segments().get(task.segment());
    }
}
