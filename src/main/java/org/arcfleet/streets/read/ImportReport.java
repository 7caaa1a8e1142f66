package org.arcfleet.streets.read;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.corrections.CorrectionOutcome;
import org.arcfleet.streets.corrections.LikelyCorrections;
import org.arcfleet.streets.corrections.Suggestion;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.findings.FindingLog;
import org.arcfleet.streets.findings.NetworkConnectivity;
import org.arcfleet.streets.findings.StreetGaps;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The size and health of an imported map. Its JSON form is what {@code inspect --json} prints and the API answers.
 *
 * @param km the length of all segments but paths and sidewalks, each counted once
 * @param connectedKm the length of the largest part within which a vehicle can legally get anywhere and back
 * @param bannedTurns the manoeuvres that the map's turn restrictions forbid on these streets
 * @param drivingSide {@code right} or {@code left}
 * @param bounds west, south, east and north
 * @param center a well-connected junction near the middle of the largest connected part
 * @param findingCounts how many findings there are of each type, by its code
 * @param findings at most {@link FindingLog#MOST_KEPT_OF_A_TYPE} of each type
 * @param warnings what was passed over or guessed, and may change a plan
 * @param corrections null, like the suggestions and the length of footways, in the report of an earlier release
 * @param layer null for OpenStreetMap
 * @param changes null without a version before
 */
public record ImportReport(
        String format,
        int segments,
        int junctions,
        double km,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double footwayKm,
        double connectedKm,
        double oneWayKm,
        int bannedTurns,
        String drivingSide,
        List<Double> bounds,
        @JsonFormat(shape = JsonFormat.Shape.ARRAY) LonLat center,
        Map<String, Integer> findingCounts,
        List<Finding> findings,
        List<String> warnings,
        @Nullable List<CorrectionOutcome> corrections,
        @Nullable List<Suggestion> suggestions,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable LayerReport layer,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable NetworkChanges changes) {

    static ImportReport of(
            String format,
            Network network,
            FindingLog findings,
            Function<Segment, String> source,
            List<CorrectionOutcome> corrections,
            @Nullable LayerReport layer) {
        var connectivity = new NetworkConnectivity(network);
        connectivity.report(findings, source);
        new StreetGaps(network).report(findings, source);
        Map<String, Integer> counts = new LinkedHashMap<>();
        findings.counts().forEach((type, count) -> counts.put(type.code(), count));
        var box = new Envelope();
        for (Segment segment : network.segments()) {
            segment.line().points().forEach(point -> box.expandToInclude(point.lon(), point.lat()));
        }
        return new ImportReport(
                format,
                network.segments().size(),
                network.junctionCount(),
                km(IntStream.range(0, network.segments().size())
                        .filter(connectivity::counts)
                        .mapToObj(network.segments()::get)),
                km(IntStream.range(0, network.segments().size())
                        .filter(index -> !connectivity.counts(index))
                        .mapToObj(network.segments()::get)),
                km(connectivity.mainMetres()),
                km(network.segments().stream().filter(segment -> segment.allows(true) != segment.allows(false))),
                network.bannedPaths().size(),
                network.drivingSide().word(),
                List.of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()),
                connectivity.center(),
                counts,
                findings.list(),
                network.warnings(),
                corrections,
                LikelyCorrections.of(network, connectivity, findings.list()),
                layer,
                null);
    }

    ImportReport with(NetworkChanges since, FindingLog more) {
        Map<String, Integer> counts = new LinkedHashMap<>(findingCounts);
        more.counts().forEach((type, count) -> counts.put(type.code(), count));
        return new ImportReport(
                format,
                segments,
                junctions,
                km,
                footwayKm,
                connectedKm,
                oneWayKm,
                bannedTurns,
                drivingSide,
                bounds,
                center,
                counts,
                Stream.concat(findings.stream(), more.list().stream()).toList(),
                warnings,
                corrections,
                suggestions,
                layer,
                since);
    }

    private static double km(Stream<Segment> segments) {
        return km(segments.mapToDouble(Segment::metres).sum());
    }

    private static double km(double metres) {
        return Math.round(metres) / 1000.0;
    }
}
