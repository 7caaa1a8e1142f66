package org.arcfleet.operations.matching;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.layers.formats.LayerReader;

/** A plan's routes, as its {@code routes.geojson} has them. */
public record PlannedRoutes(Map<String, List<RouteAlignment.PlannedArc>> arcs, Map<String, List<PlannedTime>> times) {
    public static final PlannedRoutes NONE = new PlannedRoutes(Map.of(), Map.of());

    /** When the step with the same place in {@code arcs} is driven. */
    public record PlannedTime(Instant start, Instant end) {}

    public static PlannedRoutes read(Path folder, Network network) {
        Path file = Files.isDirectory(folder) ? folder.resolve("routes.geojson") : folder;
        Layer layer = LayerReader.read(file, file.toString(), ReadOptions.NONE, true);
        List.of("vehicle", "action", "segment", "forward", "start", "end").forEach(layer::requiredField);
        var routes = new PlannedRoutes(new TreeMap<>(), new TreeMap<>());
        for (LayerRow row : layer.rows()) {
            if (!row.value("segment").isEmpty()) {
                routes.add(layer, row, network);
            }
        }
        return routes;
    }

    private void add(Layer layer, LayerRow row, Network network) {
        int segment = network.indexOf(row.value("segment"));
        if (segment < 0) {
            throw layer.refusal(
                    row,
                    "the network has no segment " + MessageWords.brief(row.value("segment"))
                            + ". Give the map that the plan was made on");
        }
        List<RouteAlignment.PlannedArc> own = arcs.computeIfAbsent(row.value("vehicle"), unused -> new ArrayList<>());
        own.add(new RouteAlignment.PlannedArc(
                own.size(),
                new Arc(segment, row.value("forward").equals("true")),
                row.value("action").equals("serve")));
        try {
            times.computeIfAbsent(row.value("vehicle"), unused -> new ArrayList<>())
                    .add(new PlannedTime(
                            OffsetDateTime.parse(row.value("start")).toInstant(),
                            OffsetDateTime.parse(row.value("end")).toInstant()));
        } catch (DateTimeException unreadable) {
            throw layer.refusal(row, "its start or end is not a time. Give a folder that 'arcfleet plan' wrote");
        }
    }
}
