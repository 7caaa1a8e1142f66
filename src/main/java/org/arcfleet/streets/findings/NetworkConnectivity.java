package org.arcfleet.streets.findings;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.ReachableParts;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.TurnGraph;

/**
 * The main part of a network, which is the largest within which a vehicle can legally drive from anywhere to anywhere,
 * and the streets outside it.
 */
public final class NetworkConnectivity {
    private final Network network;
    private final TurnGraph turns;
    private final boolean onlyFootways;
    private final BitSet mainArcs = new BitSet();
    private final BitSet mainSegments = new BitSet();
    private final BitSet reachedSegments = new BitSet();

    public NetworkConnectivity(Network network) {
        this.network = network;
        this.turns = TurnGraph.of(network);
        onlyFootways = network.segments().stream().allMatch(Segment::isFootway);
        var reach = new ReachableParts(network, turns, arc -> counts(arc.segment()));
        int main = longestPart(reach);
        int inMain = -1;
        for (int state = 0; state < turns.stateCount(); state++) {
            if (reach.covers(main, state)) {
                mainArcs.set(turns.arc(state).index());
                mainSegments.set(turns.arc(state).segment());
                inMain = state;
            }
        }
        if (inMain >= 0) {
            markReachedFrom(inMain);
        }
    }

    /** A footway is no way in for a truck. */
    public boolean counts(int segment) {
        return onlyFootways || !network.segments().get(segment).isFootway();
    }

    public boolean isMain(Arc arc) {
        return mainArcs.get(arc.index());
    }

    public boolean isReached(int segment) {
        return reachedSegments.get(segment);
    }

    public boolean isMain(int segment) {
        return mainSegments.get(segment);
    }

    /** The part with the most street length; none when no vehicle can ever come back to where it was. */
    private int longestPart(ReachableParts reach) {
        double[] metres = new double[turns.stateCount()];
        int longest = ReachableParts.NO_PART;
        for (int index = 0; index < network.segments().size(); index++) {
            int[] parts = IntStream.concat(
                            IntStream.of(turns.statesOf(new Arc(index, true))),
                            IntStream.of(turns.statesOf(new Arc(index, false))))
                    .map(reach::partOf)
                    .filter(part -> part != ReachableParts.NO_PART)
                    .distinct()
                    .toArray();
            for (int part : parts) {
                metres[part] += network.segments().get(index).metres();
                longest = longest == ReachableParts.NO_PART || metres[part] > metres[longest] ? part : longest;
            }
        }
        return longest;
    }

    private void markReachedFrom(int start) {
        var seen = new BitSet();
        var pending = IntArrayList.of(start);
        while (!pending.isEmpty()) {
            for (int next : turns.next(pending.popInt())) {
                if (!seen.get(next) && counts(turns.arc(next).segment())) {
                    seen.set(next);
                    reachedSegments.set(turns.arc(next).segment());
                    pending.push(next);
                }
            }
        }
    }

    /** The length of the main part, each segment counted once. */
    public double mainMetres() {
        return metres(mainSegments.stream().mapToObj(network.segments()::get).toList());
    }

    /** A junction near the middle of the main part that would do for a depot: ordinary two-way streets cross there. */
    public LonLat center() {
        int[] junctions = mainSegments.stream()
                .map(index -> network.segments().get(index).from())
                .toArray();
        if (junctions.length == 0) {
            return network.junction(0);
        }
        var middle = new LonLat(median(junctions, LonLat::lon), median(junctions, LonLat::lat));
        for (int streets = 3; ; streets--) {
            int wanted = streets;
            var nearest = IntStream.of(junctions)
                    .filter(junction -> ordinaryStreetsAt(junction) >= wanted)
                    .mapToObj(network::junction)
                    .min(Comparator.comparingDouble(middle::metresTo));
            if (nearest.isPresent()) {
                return nearest.get();
            }
        }
    }

    private double median(int[] junctions, ToDoubleFunction<LonLat> coordinate) {
        return IntStream.of(junctions)
                .mapToObj(network::junction)
                .mapToDouble(coordinate)
                .sorted()
                .toArray()[junctions.length / 2];
    }

    private int ordinaryStreetsAt(int junction) {
        int count = 0;
        for (Arc arc : network.arms(junction)) {
            RoadClass roadClass = network.segment(arc).roadClass();
            if (mainArcs.get(arc.index())
                    && mainArcs.get(arc.reversed().index())
                    && roadClass.compareTo(RoadClass.TRUNK) > 0
                    && roadClass.compareTo(RoadClass.LIVING_STREET) < 0
                    && network.arms(network.head(arc)).size() > 1) {
                count++;
            }
        }
        return count;
    }

    /**
     * Adds a finding for each group of streets outside the main part, the longest first.
     *
     * @param source names a segment's object in the file
     */
    public void report(FindingLog findings, Function<Segment, String> source) {
        var grouped = (BitSet) mainSegments.clone();
        IntStream.range(0, network.segments().size())
                .filter(segment -> !counts(segment))
                .forEach(grouped::set);
        List<Group> groups = new ArrayList<>();
        for (int i = grouped.nextClearBit(0); i < network.segments().size(); i = grouped.nextClearBit(i)) {
            groups.add(groupAround(i, grouped));
        }
        groups.sort(Comparator.comparingDouble(group -> -metres(group.segments())));
        for (Group group : groups) {
            Segment sample = group.segments().stream()
                    .filter(segment -> !segment.street().isEmpty())
                    .findFirst()
                    .orElse(group.segments().get(0));
            int count = group.segments().size();
            String detail = String.format(
                    Locale.ROOT,
                    "%s%,.0f m in %,d segment%s",
                    sample.street().isEmpty() ? "" : sample.street() + ": ",
                    metres(group.segments()),
                    count,
                    count == 1 ? "" : "s");
            findings.add(group.type(), source.apply(sample), sample.line().middle(), detail);
        }
    }

    private record Group(Finding.Type type, List<Segment> segments) {}

    /** The segments that join this one, are outside the main part, and like it can or cannot be reached from there. */
    private Group groupAround(int first, BitSet grouped) {
        boolean reached = reachedSegments.get(first);
        boolean alone = true;
        List<Segment> members = new ArrayList<>();
        var pending = IntArrayList.of(first);
        grouped.set(first);
        while (!pending.isEmpty()) {
            Segment segment = network.segments().get(pending.popInt());
            members.add(segment);
            for (int junction : new int[] {segment.from(), segment.to()}) {
                for (Arc arm : network.arms(junction)) {
                    if (reachedSegments.get(arm.segment()) != reached) {
                        alone = false;
                    } else if (!grouped.get(arm.segment())) {
                        grouped.set(arm.segment());
                        pending.push(arm.segment());
                    }
                }
            }
        }
        return new Group(
                reached ? Finding.Type.NO_WAY_OUT : alone ? Finding.Type.ISLAND : Finding.Type.NO_WAY_IN, members);
    }

    private static double metres(List<Segment> segments) {
        return segments.stream().mapToDouble(Segment::metres).sum();
    }
}
