package org.arcfleet.solver.postman;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.solver.model.DeadheadTimes;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.NeighbourLists;

/**
 * Joins cycles of visits into one, cheapest join first (Karp's patching).
 *
 * <p>Two visits in different cycles exchange their successors. Where the cycles meet at a junction, that costs only the
 * difference between two pairs of turns.
 */
final class CycleJoin {
    /** For a cycle that touches no other: how many of its own visits, and how many near ones, to try. */
    private static final int OWN_SAMPLE = 40;

    private static final int NEAR_SAMPLE = 12;

    private final InstanceArrays tables;
    private final DeadheadTimes deadheads;
    private final int[] visits;
    private final int[] leaving;
    private final int[] successor;
    private final int[] predecessor;
    private final DisjointSets cycles;

    /** Makes {@code to} the successor of {@code from}. */
    private record CycleSplice(int from, int to, long cost) {}

    CycleJoin(InstanceArrays tables, DeadheadTimes deadheads, int[] visits, int[] leaving, int[] successor) {
        this.leaving = leaving;
        this.tables = tables;
        this.deadheads = deadheads;
        this.visits = visits;
        this.successor = successor;
        predecessor = new int[visits.length];
        cycles = new DisjointSets(visits.length);
        for (int i = 0; i < visits.length; i++) {
            predecessor[successor[i]] = i;
            cycles.merge(i, successor[i]);
        }
    }

    /** The visits in the order of one cycle, from the first. */
    int[] tour(NeighbourLists neighbours, PathSearch search) {
        joinNeighbours(neighbours);
        if (cycles.sizeOf(0) < visits.length) {
            joinIslands(search);
        }
        return cycleOf(0).intStream().map(i -> visits[i]).toArray();
    }

    private void joinNeighbours(NeighbourLists neighbours) {
        Int2IntMap indexOfTask = new Int2IntOpenHashMap(visits.length);
        for (int i = 0; i < visits.length; i++) {
            indexOfTask.put(tables.taskOf(visits[i]), i);
        }
        var joins = new PriorityQueue<CycleSplice>(Comparator.comparingLong(CycleSplice::cost));
        for (int from = 0; from < visits.length; from++) {
            int task = tables.taskOf(leaving[from]);
            int[] near = task < 0 ? new int[0] : neighbours.after(task);
            for (int i = 0; i < (near.length + 1) / 2; i++) {
                int to = indexOfTask.getOrDefault(near[i], from);
                if (!cycles.together(from, to)) {
                    joins.add(join(from, to));
                }
            }
        }
        for (CycleSplice queued = joins.poll(); queued != null; queued = joins.poll()) {
            if (!cycles.together(queued.from(), queued.to())) {
                CycleSplice now = join(queued.from(), queued.to());
                if (now.cost() <= queued.cost()) {
                    apply(now);
                } else {
                    joins.add(now);
                }
            }
        }
    }

    /** Each round joins every cycle but the largest to a near one. */
    private void joinIslands(PathSearch search) {
        Int2IntMap indexAtNode = new Int2IntOpenHashMap(visits.length);
        for (int i = 0; i < visits.length; i++) {
            indexAtNode.put(tables.entry(visits[i]), i);
        }
        while (cycles.sizeOf(0) < visits.length) {
            List<Integer> roots = new ArrayList<>(IntStream.range(0, visits.length)
                    .filter(i -> cycles.find(i) == i)
                    .boxed()
                    .toList());
            roots.sort(Comparator.comparingInt(cycles::sizeOf));
            int largest = roots.get(roots.size() - 1);
            for (int root : roots) {
                if (!cycles.together(root, largest)) {
                    apply(cheapestJoin(cycleOf(root), largest, search, indexAtNode));
                }
            }
        }
    }

    private CycleSplice cheapestJoin(IntList cycle, int fallback, PathSearch search, Int2IntMap indexAtNode) {
        int member = cycle.getInt(0);
        search.reset();
        cycle.forEach(i -> search.addSource(tables.exit(leaving[i])));
        CycleSplice best = join(member, fallback);
        long own = cycle.intStream()
                .filter(i -> indexAtNode.get(tables.entry(visits[i])) == i)
                .count();
        // A search for more visits than there are would cross the whole city.
        long wanted = Math.min(NEAR_SAMPLE, indexAtNode.size() - own);
        int found = 0;
        for (int node = search.next(); node != PathSearch.DONE && found < wanted; node = search.next()) {
            int to = indexAtNode.getOrDefault(node, member);
            if (!cycles.together(member, to)) {
                found++;
                for (int i = 0; i < cycle.size(); i += 1 + cycle.size() / OWN_SAMPLE) {
                    CycleSplice candidate = join(cycle.getInt(i), to);
                    best = candidate.cost() < best.cost() ? candidate : best;
                }
            }
        }
        return best;
    }

    private IntList cycleOf(int first) {
        var members = new IntArrayList(cycles.sizeOf(first));
        int member = first;
        do {
            members.add(member);
            member = successor[member];
        } while (member != first);
        return members;
    }

    private CycleSplice join(int from, int to) {
        int other = predecessor[to];
        return new CycleSplice(
                from, to, gap(from, to) + gap(other, successor[from]) - gap(from, successor[from]) - gap(other, to));
    }

    private long gap(int from, int to) {
        return deadheads.between(leaving[from], visits[to]);
    }

    private void apply(CycleSplice join) {
        int other = predecessor[join.to()];
        successor[other] = successor[join.from()];
        predecessor[successor[other]] = other;
        successor[join.from()] = join.to();
        predecessor[join.to()] = join.from();
        cycles.merge(join.from(), join.to());
    }
}
