package org.arcfleet.solver.search.shape;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.RoadGraphs;

/** Sorts some tasks into pieces, within each of which the streets hang together. It belongs to one thread, and is reused. */
public final class RoutePieces {
    private final int[] tail;
    private final int[] head;

    /** A forest of junctions. A junction with no task has no parent. */
    private final int[] parent;

    /** The number of tasks below each root. */
    private final int[] size;

    private final IntArrayList junctions = new IntArrayList();
    private int count;

    public RoutePieces(InstanceArrays tables) {
        RoadGraphs roads = tables.instance().roads();
        tail = new int[tables.taskCount()];
        head = new int[tables.taskCount()];
        Arrays.setAll(tail, task -> roads.junction(tables.entry(tables.firstVisit(task))));
        Arrays.setAll(head, task -> roads.junction(tables.exit(tables.firstVisit(task))));
        parent = new int[roads.junctionCount()];
        size = new int[parent.length];
        Arrays.fill(parent, InstanceArrays.NONE);
    }

    public void clear() {
        while (!junctions.isEmpty()) {
            parent[junctions.popInt()] = InstanceArrays.NONE;
        }
        count = 0;
    }

    public void add(int task) {
        int one = enter(tail[task]);
        int other = enter(head[task]);
        if (one != other) {
            int root = size[one] >= size[other] ? one : other;
            parent[one] = root;
            parent[other] = root;
            size[root] = size[one] + size[other];
            count--;
        }
        size[parent[one]]++;
    }

    public int count() {
        return count;
    }

    /** A number for the piece of a task that was added. */
    public int pieceOf(int task) {
        return root(tail[task]);
    }

    /** How many tasks the piece has. */
    public int size(int piece) {
        return size[piece];
    }

    /** The piece with the most tasks; {@link InstanceArrays#NONE} if there is none. */
    public int largest() {
        int largest = InstanceArrays.NONE;
        for (int i = 0; i < junctions.size(); i++) {
            int piece = root(junctions.getInt(i));
            largest = largest == InstanceArrays.NONE || size[piece] > size[largest] ? piece : largest;
        }
        return largest;
    }

    private int enter(int junction) {
        if (parent[junction] == InstanceArrays.NONE) {
            parent[junction] = junction;
            size[junction] = 0;
            junctions.add(junction);
            count++;
        }
        return root(junction);
    }

    private int root(int junction) {
        int root = junction;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }
}
