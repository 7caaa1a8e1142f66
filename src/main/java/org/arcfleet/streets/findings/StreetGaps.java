package org.arcfleet.streets.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;

/** Finds where a street stops and goes on a few metres further, with no link between. That is most often a slip in drawing the map. */
public final class StreetGaps {
    private static final double WIDEST_METRES = 25;

    /** A street that jogs at a crossing has two ends too, but the way between them is hardly longer. */
    private static final double LEAST_DETOUR_METRES = 60;

    private static final double LONGEST_SEARCH_METRES = 5000;

    /** The ends of a street in two halves point at each other. Those of a divided road lie side by side. */
    private static final double MOST_DEGREES_ASKEW = 60;

    private static final double METRES_PER_DEGREE = new LonLat(0, 0).metresTo(new LonLat(0, 1));

    private final Network network;

    /** Each arc leads into a junction where its street has no other arm. */
    private record Gap(Arc one, Arc other, double metres, double detourMetres) {}

    public StreetGaps(Network network) {
        this.network = network;
    }

    /**
     * Adds a finding for each gap, that with the longest detour first.
     *
     * @param source names a segment's object in the file
     */
    public void report(FindingLog findings, Function<Segment, String> source) {
        Set<LonLat> barriers = findings.list().stream()
                .filter(finding ->
                        finding.type() == Finding.Type.BARRIER || finding.type() == Finding.Type.BARRIER_AT_JUNCTION)
                .flatMap(finding -> Stream.ofNullable(finding.at()))
                .collect(Collectors.toSet());
        IntStream.range(0, 2 * network.segments().size())
                .mapToObj(Arc::ofIndex)
                .filter(arc -> endsItsStreet(arc) && !barriers.contains(end(arc)))
                .collect(Collectors.groupingBy(arc -> network.segment(arc).street(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(ends -> gapsAmong(ends).stream())
                .filter(gap -> gap.detourMetres() >= LEAST_DETOUR_METRES)
                .sorted(Comparator.comparingDouble(gap -> -gap.detourMetres()))
                .forEach(gap -> findings.add(
                        Finding.Type.STREET_GAP,
                        source.apply(network.segment(gap.one())),
                        end(gap.one()),
                        describe(gap)));
    }

    private boolean endsItsStreet(Arc arc) {
        String street = network.segment(arc).street();
        return !street.isEmpty()
                && network.segment(arc).roadClass().isStreet()
                && network.arms(network.head(arc)).stream()
                                .filter(arm -> network.segment(arm).street().equals(street))
                                .count()
                        == 1;
    }

    private List<Gap> gapsAmong(List<Arc> ends) {
        List<Arc> byLatitude = ends.stream()
                .sorted(Comparator.comparingDouble(arc -> end(arc).lat()))
                .toList();
        List<Gap> gaps = new ArrayList<>();
        for (int first = 0; first < byLatitude.size(); first++) {
            Arc one = byLatitude.get(first);
            byLatitude.subList(first + 1, byLatitude.size()).stream()
                    .takeWhile(other -> (end(other).lat() - end(one).lat()) * METRES_PER_DEGREE <= WIDEST_METRES)
                    .filter(other -> other.segment() != one.segment()
                            && end(one).metresTo(end(other)) <= WIDEST_METRES
                            && face(one, other))
                    .findFirst()
                    .ifPresent(other -> {
                        double metres = end(one).metresTo(end(other));
                        gaps.add(
                                new Gap(one, other, metres, wayRound(network.head(one), network.head(other)) - metres));
                    });
        }
        return gaps;
    }

    private boolean face(Arc one, Arc other) {
        return Math.abs(Math.IEEEremainder(network.endBearing(one) - network.endBearing(other) + 180, 360))
                <= MOST_DEGREES_ASKEW;
    }

    /** The shortest way between two junctions, whatever the one-ways. It is infinite if there is none nearby. */
    private double wayRound(int from, int to) {
        Set<Integer> settled = new HashSet<>();
        var queue = new PriorityQueue<Map.Entry<Integer, Double>>(Map.Entry.comparingByValue());
        queue.add(Map.entry(from, 0.0));
        while (!queue.isEmpty() && queue.element().getValue() <= LONGEST_SEARCH_METRES) {
            Map.Entry<Integer, Double> nearest = queue.remove();
            if (nearest.getKey() == to) {
                return nearest.getValue();
            }
            if (settled.add(nearest.getKey())) {
                network.arms(nearest.getKey())
                        .forEach(arm -> queue.add(Map.entry(
                                network.head(arm),
                                nearest.getValue() + network.segment(arm).metres())));
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private LonLat end(Arc arc) {
        return network.junction(network.head(arc));
    }

    private String describe(Gap gap) {
        return String.format(
                        Locale.ROOT,
                        "%s: a gap of %.0f m, ",
                        network.segment(gap.one()).street(),
                        gap.metres())
                + (Double.isFinite(gap.detourMetres())
                        ? String.format(Locale.ROOT, "and the way round is %,.0f m longer", gap.detourMetres())
                        : "with no way round nearby");
    }
}
