package org.arcfleet.operations.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.operations.history.HistoryTables;
import org.arcfleet.operations.history.MaterialUse;
import org.arcfleet.operations.history.SpeedFit;
import org.arcfleet.operations.matching.MatchedTracks;
import org.arcfleet.operations.matching.MatchingGraph;
import org.arcfleet.operations.matching.PlannedRoutes;
import org.arcfleet.operations.matching.Traversal;
import org.arcfleet.planning.export.FeatureWriter;
import org.arcfleet.planning.export.TimestampFormat;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.program.Program;
import org.arcfleet.program.read.ProgramReader;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.tracks.TrackFile;

/** Matches whole tracks, and writes the files about them. */
public final class MatchFiles {
    private static final String FIGURES = "match.json";
    private static final String TRAVERSALS = "traversals.geojson";
    private static final String REPORT = "report.html";

    /** The files by name, with their media types. */
    public static final Map<String, String> TYPES = new TreeMap<>(Map.of(
            FIGURES,
            "application/json",
            TRAVERSALS,
            "application/geo+json",
            REPORT,
            "text/html; charset=utf-8",
            HistoryTables.SPEEDS,
            "text/csv; charset=utf-8",
            HistoryTables.MATERIALS,
            "text/csv; charset=utf-8"));

    private static final ObjectMapper JSON = new ObjectMapper().setEnumNamingStrategy(EnumNamingStrategies.KEBAB_CASE);

    private final ProgramStreets streets;
    private final PlannedRoutes plan;
    private final MatchedTracks tracks;
    private final SpeedFit fit;
    private final MatchFigures figures;

    public MatchFiles(MatchingGraph graph, ProgramStreets streets, TrackFile file, PlannedRoutes plan) {
        this.streets = streets;
        this.plan = plan;
        tracks = MatchedTracks.of(graph, file, plan.arcs(), streets::workingKmh);
        fit = new SpeedFit(streets, tracks.byVehicle().values());
        figures = MatchFigures.of(tracks, streets, fit);
    }

    /** Stands in for a program where tracks come with none: plowing, with its times shown in this zone. */
    public static Program usualProgram(Network network, ZoneId zone) {
        LonLat depot = network.junction(0);
        return ProgramReader.ofFlags(
                "plowing", String.format(Locale.ROOT, "%.7f,%.7f", depot.lon(), depot.lat()), "1", zone, Map.of());
    }

    public MatchFigures figures() {
        return figures;
    }

    /** Writes one of the {@link #TYPES}, and leaves the stream open. */
    public void write(String name, DistanceUnits units, OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        ZoneId zone = streets.program().zone();
        switch (name) {
            case FIGURES -> out.write(JSON.writerWithDefaultPrettyPrinter().writeValueAsString(figures) + "\n");
            case TRAVERSALS -> writeTraversals(new TimestampFormat(zone), out);
            case REPORT ->
                new MatchReport(streets, figures, units, out)
                        .write(plan.arcs().isEmpty() ? null : new PlanComparison(plan, tracks));
            case HistoryTables.SPEEDS -> HistoryTables.writeSpeeds(fit.times(), out);
            case HistoryTables.MATERIALS ->
                HistoryTables.writeMaterials(MaterialUse.allOf(streets, tracks.byVehicle()), zone, out);
            default -> throw new IllegalArgumentException("a match has no file called " + name);
        }
        out.flush();
    }

    private void writeTraversals(TimestampFormat times, Writer out) throws IOException {
        Network network = tracks.network();
        try (var file = new FeatureWriter(out)) {
            for (var track : tracks.byVehicle().entrySet()) {
                int seq = 0;
                for (Traversal traversal : track.getValue()) {
                    JsonGenerator json = file.startFeature();
                    json.writeStringField("vehicle", track.getKey());
                    json.writeNumberField("seq", ++seq);
                    json.writeStringField(
                            "segment", network.segment(traversal.arc()).id());
                    json.writeBooleanField("forward", traversal.arc().forward());
                    json.writeStringField(
                            "street", network.segment(traversal.arc()).street());
                    json.writeStringField("start", times.of(traversal.start()));
                    json.writeStringField("end", times.of(traversal.end()));
                    json.writeBooleanField("serving", Boolean.TRUE.equals(traversal.serving()));
                    json.writeBooleanField("complete", traversal.complete());
                    json.writeBooleanField("certain", traversal.certain());
                    json.writeNumberField("metres", Math.round(10 * traversal.metres()) / 10.0);
                    file.endFeature(network.line(traversal.arc()));
                }
            }
        }
    }
}
