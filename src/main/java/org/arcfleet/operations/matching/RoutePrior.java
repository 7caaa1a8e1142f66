package org.arcfleet.operations.matching;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;
import org.arcfleet.streets.Arc;

/** The turns of a vehicle's assigned route, which the matcher takes to be likelier than others. */
public final class RoutePrior {
    public static final RoutePrior NONE = new RoutePrior(List.of());

    /** The share of junctions at which a driver who is on his route makes one of its turns. */
    private static final double OBEDIENCE = 0.85;

    private final IntOpenHashSet arcs = new IntOpenHashSet();
    private final LongOpenHashSet turns = new LongOpenHashSet();

    /** For a route that drives or walks these arcs in order. */
    public RoutePrior(List<Arc> route) {
        for (int index = 0; index < route.size(); index++) {
            arcs.add(route.get(index).index());
            if (index > 0) {
                turns.add(key(route.get(index - 1).index(), route.get(index).index()));
            }
        }
    }

    boolean drives(int arc) {
        return arcs.contains(arc);
    }

    /** The chance of going on to one of the arcs that follow, which would otherwise be the usual one. */
    double chance(int from, int[] next, int which, double usual) {
        if (arcs.isEmpty() || !arcs.contains(from)) {
            return usual;
        }
        int planned = 0;
        for (int arc : next) {
            planned += turns.contains(key(from, arc)) ? 1 : 0;
        }
        return planned == 0
                ? usual
                : (1 - OBEDIENCE) * usual + (turns.contains(key(from, next[which])) ? OBEDIENCE / planned : 0);
    }

    private static long key(int from, int to) {
        return ((long) from << Integer.SIZE) | to;
    }
}
