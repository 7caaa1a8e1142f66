package org.arcfleet.solver.postman;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.arcfleet.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest set of links whose repetition gives every odd node an even degree (a minimum T-join).
 *
 * <p>Dead ends, chains and parallel links are decided or merged first, which removes most of a street map. What is left
 * goes to an {@link EndMatching}.
 */
public final class ParityRepair {
    private final IntList links = new IntArrayList();
    private final long cost;

    /** Each after its parts. */
    private final List<Strand> strands = new ArrayList<>();

    private final List<List<Strand>> strandsAt = new ArrayList<>();
    private final Long2ObjectMap<Strand> strandBetween = new Long2ObjectOpenHashMap<>();
    private final int[] degree;
    private final BitSet odd;

    /** A link, or two strands in a row. Repeating it switches both of its parts. */
    private static final class Strand {
        final int from;
        final int to;
        final long cost;
        int link;

        @Nullable
        Strand first;

        @Nullable
        Strand second;

        boolean present;
        boolean repeated;

        Strand(int from, int to, long cost) {
            this.from = from;
            this.to = to;
            this.cost = cost;
        }

        long ends() {
            return ((long) Math.min(from, to) << Integer.SIZE) | Math.max(from, to);
        }

        int otherEnd(int node) {
            return node == from ? to : from;
        }
    }

    /**
     * Solves the problem.
     *
     * @param graph has each link in both directions, at one cost
     * @param odd an even number of nodes in each connected part of the graph
     */
    public ParityRepair(Graph graph, BitSet odd) {
        this.odd = (BitSet) odd.clone();
        degree = new int[graph.nodeCount()];
        if (!odd.isEmpty()) {
            read(graph);
            shrink();
            match();
            unfold();
        }
        cost = links.intStream().mapToLong(graph::cost).sum();
    }

    /** The links to repeat, each in the direction from its lower node. */
    public IntList links() {
        return links;
    }

    public long cost() {
        return cost;
    }

    private void read(Graph graph) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            strandsAt.add(new ArrayList<>());
        }
        for (int link = 0; link < graph.linkCount(); link++) {
            if (graph.tail(link) < graph.head(link)) {
                add(new Strand(graph.tail(link), graph.head(link), graph.cost(link))).link = link;
            }
        }
    }

    private Strand add(Strand strand) {
        strands.add(strand);
        Strand parallel = strandBetween.get(strand.ends());
        if (parallel == null || strand.cost < parallel.cost) {
            if (parallel != null) {
                remove(parallel);
            }
            strandBetween.put(strand.ends(), strand);
            strand.present = true;
            strandsAt.get(strand.from).add(strand);
            strandsAt.get(strand.to).add(strand);
            degree[strand.from]++;
            degree[strand.to]++;
        }
        return strand;
    }

    private void remove(Strand strand) {
        strandBetween.remove(strand.ends());
        strand.present = false;
        degree[strand.from]--;
        degree[strand.to]--;
    }

    /** An odd node takes its cheaper strand for now. Repeating the merged strand then swaps that for the other. */
    private void shrink() {
        var waiting = new IntArrayList();
        for (int node = 0; node < degree.length; node++) {
            waiting.add(node);
        }
        while (!waiting.isEmpty()) {
            int node = waiting.popInt();
            if (degree[node] == 0 || degree[node] > 2) {
                continue;
            }
            List<Strand> left = strandsAt.get(node);
            left.removeIf(strand -> !strand.present);
            left.sort((one, other) -> Long.compare(one.cost, other.cost));
            Strand cheaper = left.get(0);
            if (odd.get(node)) {
                cheaper.repeated = true;
                odd.flip(cheaper.from);
                odd.flip(cheaper.to);
            }
            for (Strand strand : left) {
                remove(strand);
                waiting.push(strand.otherEnd(node));
            }
            if (left.size() == 2) {
                Strand dearer = left.get(1);
                long extra = dearer.cost + (cheaper.repeated ? -cheaper.cost : cheaper.cost);
                Strand merged = add(new Strand(cheaper.otherEnd(node), dearer.otherEnd(node), extra));
                merged.first = cheaper;
                merged.second = dearer;
            }
        }
    }

    private void match() {
        if (odd.isEmpty()) {
            return;
        }
        List<Strand> core = strands.stream().filter(strand -> strand.present).toList();
        var matching = new EndMatching(degree.length);
        core.forEach(strand -> matching.link(strand.from, strand.to, strand.cost));
        matching.repeated(odd).stream().forEach(index -> core.get(index).repeated = true);
    }

    private void unfold() {
        for (int i = strands.size() - 1; i >= 0; i--) {
            Strand strand = strands.get(i);
            if (strand.first != null && strand.second != null) {
                strand.first.repeated ^= strand.repeated;
                strand.second.repeated ^= strand.repeated;
            } else if (strand.repeated) {
                links.add(strand.link);
            }
        }
    }
}
