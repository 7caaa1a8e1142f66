package org.arcfleet.operations.report;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.arcfleet.operations.history.SpeedFit;
import org.arcfleet.operations.matching.MatchedTracks;
import org.arcfleet.operations.matching.Traversal;
import org.arcfleet.planning.export.ValueFormats;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;

/**
 * What {@code match.json} holds.
 *
 * @param dropped the fixes that were not matched, by reason
 * @param streetKm the length of the streets that the program serves
 * @param coveredKm of those, the length that was served at least once
 * @param segments by id, each segment that was served
 */
public record MatchFigures(
        int fixes,
        int matchedFixes,
        Map<String, Integer> dropped,
        double streetKm,
        double coveredKm,
        List<TrackFigures> vehicles,
        List<SpeedFit.ClassPace> speeds,
        List<String> notes,
        Map<String, SegmentService> segments) {
    /**
     * One vehicle's track. The times are in seconds since 1970.
     *
     * @param servedKm what earns credit
     * @param guessedKm where the path is not certain
     */
    public record TrackFigures(
            String vehicle, long start, long end, double drivenKm, double servedKm, double guessedKm) {
        static TrackFigures of(String vehicle, List<Traversal> track) {
            return new TrackFigures(
                    vehicle,
                    track.get(0).start().getEpochSecond(),
                    track.get(track.size() - 1).end().getEpochSecond(),
                    km(track, traversal -> true),
                    km(track, Traversal::isService),
                    km(track, traversal -> !traversal.certain()));
        }

        private static double km(List<Traversal> track, Predicate<Traversal> which) {
            return ValueFormats.km(
                    track.stream().filter(which).mapToDouble(Traversal::metres).sum());
        }
    }

    /** How often a segment was served in either direction, and when last, in seconds since 1970. */
    public record SegmentService(int passes, long last) {}

    static MatchFigures of(MatchedTracks tracks, ProgramStreets streets, SpeedFit fit) {
        Network network = tracks.network();
        Map<String, SegmentService> served = new TreeMap<>();
        tracks.traversals()
                .filter(Traversal::isService)
                .forEach(traversal -> served.merge(
                        network.segment(traversal.arc()).id(),
                        new SegmentService(1, traversal.end().getEpochSecond()),
                        (one, other) -> new SegmentService(one.passes + other.passes, Math.max(one.last, other.last))));
        List<Segment> work = IntStream.range(0, network.segments().size())
                .filter(streets::isServed)
                .mapToObj(network.segments()::get)
                .toList();
        return new MatchFigures(
                tracks.fixes(),
                tracks.matchedFixes(),
                tracks.dropped(),
                ValueFormats.km(work.stream().mapToDouble(Segment::metres).sum()),
                ValueFormats.km(work.stream()
                        .filter(segment -> served.containsKey(segment.id()))
                        .mapToDouble(Segment::metres)
                        .sum()),
                tracks.byVehicle().entrySet().stream()
                        .filter(track -> !track.getValue().isEmpty())
                        .map(track -> TrackFigures.of(track.getKey(), track.getValue()))
                        .toList(),
                fit.plannedAgainstActual(),
                tracks.notes(),
                served);
    }
}
