package org.arcfleet.streets.corrections;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.StrongComponents;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.TurnGraph;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.findings.NetworkConnectivity;
import org.arcfleet.streets.match.StreetMatcher;

/**
 * Finds the correction that each fault of a map most likely needs.
 *
 * <p>For each cluster of streets outside the main part, it tries to allow each banned turn, to make each one-way two-way, and to link each
 * dead end to the street nearby. A trial is made on a cut-out with the cluster and its neighbours, and counts the streets that can then be
 * reached from the main part and left for it.
 */
public final class LikelyCorrections {
    private static final int MOST_CLUSTERS = 200;
    private static final int MOST_TRIALS = 24;
    private static final int MOST_GAPS = 200;

    /** A larger cluster is a town of its own, such as one across a strait. */
    private static final int LARGEST_CLUSTER = 2000;

    private static final double LONGEST_LINK_METRES = 30;

    private final Network network;
    private final NetworkConnectivity connectivity;
    private final StreetMatcher matcher;
    private final Map<Integer, List<List<Arc>>> bansOn = new HashMap<>();

    private record CorrectionTrial(Finding.Type cause, String summary, Correction correction) {}

    private LikelyCorrections(Network network, NetworkConnectivity connectivity) {
        this.network = network;
        this.connectivity = connectivity;
        matcher = new StreetMatcher(network);
        network.bannedPaths()
                .forEach(ban -> ban.forEach(arc -> bansOn.computeIfAbsent(arc.segment(), unused -> new ArrayList<>())
                        .add(ban)));
    }

    /** The most length first. Gaps that strand nothing come last, in the order of their findings. */
    public static List<Suggestion> of(Network network, NetworkConnectivity connectivity, List<Finding> findings) {
        var search = new LikelyCorrections(network, connectivity);
        Map<LonLat, Integer> strandedAt = new HashMap<>();
        IntStream.range(0, findings.size())
                .filter(place -> findings.get(place).type().compareTo(Finding.Type.NO_WAY_OUT) <= 0)
                .forEach(place -> strandedAt.put(findings.get(place).at(), place));
        List<Suggestion> all = new ArrayList<>(search.clusters().stream()
                .flatMap(cluster -> search.best(cluster).stream()
                        .map(best -> best.curing(cluster.stream()
                                .flatMap(segment -> Stream.ofNullable(strandedAt.get(
                                        network.segments().get(segment).line().middle())))
                                .distinct()
                                .toList())))
                .sorted(Comparator.comparingLong(each -> -each.servableMetres()))
                .toList());
        IntStream.range(0, findings.size())
                .filter(place -> Set.of(Finding.Type.STREET_GAP, Finding.Type.NEAR_MISS, Finding.Type.UNJOINED_END)
                        .contains(findings.get(place).type()))
                .limit(MOST_GAPS)
                .boxed()
                .flatMap(place -> search.acrossGap(findings.get(place)).stream().map(gap -> gap.curing(List.of(place))))
                .forEach(gap -> {
                    if (all.stream().allMatch(other -> other.at().metresTo(gap.at()) > LONGEST_LINK_METRES)) {
                        all.add(gap);
                    }
                });
        return all;
    }

    private List<List<Integer>> clusters() {
        var seen = new BitSet();
        List<List<Integer>> clusters = new ArrayList<>();
        for (int first = 0; first < network.segments().size(); first++) {
            if (isStranded(first) && !seen.get(first)) {
                List<Integer> cluster = new ArrayList<>(List.of(first));
                seen.set(first);
                for (int place = 0; place < cluster.size(); place++) {
                    for (int other : neighbours(cluster.get(place)).toList()) {
                        if (isStranded(other) && !seen.get(other)) {
                            seen.set(other);
                            cluster.add(other);
                        }
                    }
                }
                clusters.add(cluster);
            }
        }
        return clusters.stream()
                .filter(cluster -> cluster.size() <= LARGEST_CLUSTER)
                .sorted(Comparator.comparingDouble(cluster -> -cluster.stream()
                        .mapToDouble(segment -> network.segments().get(segment).metres())
                        .sum()))
                .limit(MOST_CLUSTERS)
                .toList();
    }

    private boolean isStranded(int segment) {
        return connectivity.counts(segment) && !connectivity.isMain(segment);
    }

    private Stream<Integer> neighbours(int segment) {
        Segment own = network.segments().get(segment);
        return Stream.of(own.from(), own.to())
                .flatMap(junction -> network.arms(junction).stream())
                .map(Arc::segment)
                .filter(connectivity::counts);
    }

    /** Of corrections that gain as much, the first is the smallest change. */
    private Optional<Suggestion> best(List<Integer> cluster) {
        Set<Integer> around = new TreeSet<>(cluster);
        cluster.forEach(segment -> neighbours(segment).forEach(around::add));
        Finding.Type cause = around.size() == cluster.size()
                ? Finding.Type.ISLAND
                : cluster.stream().anyMatch(connectivity::isReached) ? Finding.Type.NO_WAY_OUT : Finding.Type.NO_WAY_IN;
        List<CorrectionTrial> trials = Stream.of(
                        turns(cluster, cause), links(cluster, cause, around), directions(cluster, cause))
                .flatMap(kind -> kind.limit(MOST_TRIALS))
                .toList();
        Network cutOut = cutOut(around);
        Suggestion best = null;
        for (CorrectionTrial trial : trials) {
            double gain = servable(new CorrectedNetwork(cutOut, List.of(trial.correction)).network());
            if (gain >= (best == null ? 1 : best.servableMetres() + 1)) {
                best = Suggestion.of(trial.cause.code(), trial.summary, gain, trial.correction);
            }
        }
        return Optional.ofNullable(best);
    }

    private Stream<CorrectionTrial> turns(List<Integer> cluster, Finding.Type cause) {
        return cluster.stream()
                .flatMap(segment -> bansOn.getOrDefault(segment, List.of()).stream())
                .distinct()
                .map(ban -> new CorrectionTrial(
                        cause,
                        "Allow the turn from " + nameOf(ban.get(0).segment()) + " into "
                                + nameOf(ban.get(ban.size() - 1).segment()),
                        Correction.allowing(ban, network)));
    }

    /** A one-way main road that just ends has left the map, or lacks a link. Streets next to the main part are tried first. */
    private Stream<CorrectionTrial> directions(List<Integer> cluster, Finding.Type cause) {
        boolean leavesMap = cluster.stream()
                .map(network.segments()::get)
                .anyMatch(road -> road.roadClass().compareTo(RoadClass.TERTIARY) <= 0
                        && Math.min(
                                        network.arms(road.from()).size(),
                                        network.arms(road.to()).size())
                                == 1);
        return cluster.stream()
                .filter(segment -> !leavesMap
                        && isLocal(segment)
                        && network.segments().get(segment).allows(true)
                                != network.segments().get(segment).allows(false))
                .sorted(Comparator.comparing(segment -> neighbours(segment).noneMatch(connectivity::isMain)))
                .map(segment -> new CorrectionTrial(
                        cause,
                        "Make " + nameOf(segment) + " two-way",
                        Correction.direction(network.segments().get(segment).line(), "both")));
    }

    /** Adds the streets that they would join to those around the cluster. */
    private Stream<CorrectionTrial> links(List<Integer> cluster, Finding.Type cause, Set<Integer> around) {
        List<CorrectionTrial> links = new ArrayList<>();
        for (int segment : cluster) {
            Segment own = network.segments().get(segment);
            for (int junction : new int[] {own.from(), own.to()}) {
                if (isLocal(segment)
                        && network.arms(junction).stream()
                                        .filter(arm -> connectivity.counts(arm.segment()))
                                        .count()
                                == 1) {
                    nearestOther(junction, connectivity::isMain).ifPresent(other -> {
                        around.add(other);
                        neighbours(other).forEach(around::add);
                        links.add(link(cause, junction, other));
                    });
                }
            }
        }
        return links.stream()
                .sorted(Comparator.comparingDouble(
                        link -> Polyline.of(link.correction.line()).metres()));
    }

    private Optional<Integer> nearestOther(int junction, IntPredicate wanted) {
        return matcher.near(network.junction(junction), LONGEST_LINK_METRES).stream()
                .filter(other -> wanted.test(other)
                        && isLocal(other)
                        && network.arms(junction).stream().noneMatch(arm -> arm.segment() == other))
                .findFirst();
    }

    private CorrectionTrial link(Finding.Type cause, int junction, int other) {
        LonLat start = network.junction(junction);
        Polyline line = network.segments().get(other).line();
        LonLat end = IntStream.range(1, line.size())
                .mapToObj(next -> start.nearestOn(line.point(next - 1), line.point(next)))
                .min(Comparator.comparingDouble(start::metresTo))
                .orElseThrow();
        int own = network.arms(junction).get(0).segment();
        String name = network.segments().get(own).street();
        return new CorrectionTrial(
                cause,
                String.format(
                        Locale.ROOT, "Join %s to %s, %.0f m away", nameOf(own), nameOf(other), start.metresTo(end)),
                Correction.of(
                        CorrectionKind.LINK, List.of(start, end), name.isEmpty() ? Map.of() : Map.of("name", name)));
    }

    private Optional<Suggestion> acrossGap(Finding finding) {
        int junction = finding.at() == null ? -1 : new TurnPaths(network, matcher).junctionAt(finding.at());
        if (junction < 0) {
            return Optional.empty();
        }
        String street = finding.type() != Finding.Type.STREET_GAP
                ? ""
                : finding.detail().substring(0, finding.detail().lastIndexOf(": a gap") + 1);
        return nearestOther(
                        junction,
                        other -> street.isEmpty()
                                || street.equals(network.segments().get(other).street() + ":"))
                .map(other -> link(finding.type(), junction, other))
                .map(link -> Suggestion.of(link.cause.code(), link.summary, 0, link.correction));
    }

    private boolean isLocal(int index) {
        Segment segment = network.segments().get(index);
        return segment.roadClass().compareTo(RoadClass.TRUNK) > 0
                && segment.form() == Segment.Form.STREET
                && !segment.isFootway();
    }

    private Network cutOut(Set<Integer> kept) {
        Map<Integer, Integer> indices = new HashMap<>();
        Map<Integer, Integer> numbers = new HashMap<>();
        List<Segment> segments = new ArrayList<>();
        for (int index : kept) {
            Segment segment = network.segments().get(index);
            indices.put(index, segments.size());
            int from = numbers.computeIfAbsent(segment.from(), unused -> numbers.size());
            segments.add(segment.along(
                    segment.id(),
                    from,
                    numbers.computeIfAbsent(segment.to(), unused -> numbers.size()),
                    segment.line()));
        }
        List<List<Arc>> bans = kept.stream()
                .flatMap(index -> bansOn.getOrDefault(index, List.of()).stream())
                .distinct()
                .filter(ban -> ban.stream().allMatch(arc -> kept.contains(arc.segment())))
                .map(ban -> ban.stream()
                        .map(arc -> new Arc(Objects.requireNonNull(indices.get(arc.segment())), arc.forward()))
                        .toList())
                .toList();
        return new Network(segments, bans, network.drivingSide());
    }

    /** All of the main part counts as one place, which leads to each of its arcs and is reached by each. */
    private double servable(Network trial) {
        Map<String, Integer> origins = new HashMap<>();
        trial.formerIds().forEach((id, pieces) -> pieces.forEach(piece -> origins.put(piece, network.indexOf(id))));
        IntUnaryOperator origin = segment -> origins.getOrDefault(
                trial.segments().get(segment).id(),
                network.indexOf(trial.segments().get(segment).id()));
        TurnGraph turns = TurnGraph.of(trial);
        int main = turns.stateCount();
        var moves = new Graph.GraphBuilder();
        for (int state = 0; state < main; state++) {
            for (int next : turns.next(state)) {
                moves.link(state, next, 0, 0);
            }
            int whole = origin.applyAsInt(turns.arc(state).segment());
            if (whole >= 0
                    && connectivity.isMain(new Arc(whole, turns.arc(state).forward()))) {
                moves.link(state, main, 0, 0);
                moves.link(main, state, 0, 0);
            }
        }
        var parts = new StrongComponents(moves.build(main + 1));
        return IntStream.range(0, main)
                .filter(state -> parts.of(state) == parts.of(main))
                .map(state -> turns.arc(state).segment())
                .distinct()
                .filter(segment -> origin.applyAsInt(segment) >= 0 && isStranded(origin.applyAsInt(segment)))
                .mapToDouble(segment -> trial.segments().get(segment).metres())
                .sum();
    }

    private String nameOf(int segment) {
        return network.segments().get(segment).street().isEmpty()
                ? "an unnamed road"
                : network.segments().get(segment).street();
    }
}
