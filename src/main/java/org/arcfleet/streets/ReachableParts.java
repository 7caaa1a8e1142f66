package org.arcfleet.streets;

import java.util.function.Predicate;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.StrongComponents;

/** The parts of a network within which a vehicle can get everywhere and back, when it may use only some arcs. */
public final class ReachableParts {
    public static final int NO_PART = -1;

    private final Network network;
    private final TurnGraph turns;
    private final StrongComponents parts;
    private final boolean[] circles;

    public ReachableParts(Network network, TurnGraph turns, Predicate<Arc> usable) {
        this.network = network;
        this.turns = turns;
        var moves = new Graph.GraphBuilder();
        circles = new boolean[turns.stateCount()];
        for (int state = 0; state < turns.stateCount(); state++) {
            if (usable.test(turns.arc(state))) {
                for (int next : turns.next(state)) {
                    moves.link(state, next, 0, 0);
                    circles[state] |= next == state;
                }
            }
        }
        parts = new StrongComponents(moves.build(turns.stateCount()));
    }

    /** The state's part, or {@link #NO_PART} if no drive leads from it back to it. */
    public int partOf(int state) {
        int part = parts.of(state);
        return parts.size(part) > 1 || circles[state] ? part : NO_PART;
    }

    public int size(int part) {
        return part == NO_PART ? 0 : parts.size(part);
    }

    /** The largest part that passes through the junction, or {@link #NO_PART}. */
    public int partAt(int junction) {
        int largest = NO_PART;
        for (Arc arc : network.leaving(junction)) {
            for (int state : turns.statesOf(arc)) {
                largest = size(partOf(state)) > size(largest) ? partOf(state) : largest;
            }
        }
        return largest;
    }

    /** Whether a vehicle based in this part can drive the state and return. */
    public boolean covers(int part, int state) {
        return part != NO_PART && parts.of(state) == part;
    }
}
