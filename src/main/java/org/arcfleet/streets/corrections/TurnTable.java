package org.arcfleet.streets.corrections;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;

/** A table of turn restrictions that names its streets by their ids, such as the turn feature class of an Esri network. */
final class TurnTable {
    private static final String FROM =
            "edge1fid fromid fromsegment fromsegmentid fromsegid fromseg fromedge fromedgeid fromlink fromlinkid fromway from";
    private static final int MOST_EDGES = 10;

    private TurnTable() {}

    static List<Correction> read(Layer layer) {
        String from = layer.field(FROM.split(" ")).orElse(null);
        boolean esri = from != null && Layer.key(from).equals("edge1fid");
        List<String> onward = esri
                ? IntStream.rangeClosed(2, MOST_EDGES)
                        .mapToObj(edge -> layer.field("edge" + edge + "fid"))
                        .flatMap(Optional::stream)
                        .toList()
                : Stream.of("via", "to")
                        .map(role -> layer.field(FROM.replace("from", role).split(" ")))
                        .flatMap(Optional::stream)
                        .toList();
        if (from == null || onward.isEmpty()) {
            throw new BadInputException(layer.name()
                    + " holds no corrections, which have the property kind, and is no table of turns, which has the columns from_id and to_id. "
                    + layer.fieldList());
        }
        String rule = layer.field("restriction", "restricted", "banned", "prohibited", "turntype", "type")
                .orElse(null);
        String end = layer.field("edge1end").orElse(null);
        List<Correction> turns = new ArrayList<>();
        for (LayerRow row : layer.rows()) {
            List<String> ids = Stream.concat(Stream.of(from), onward.stream())
                    .map(field -> row.value(field).replaceFirst("^(\\d+)\\.0+$", "$1"))
                    .filter(id -> !id.isEmpty() && !(esri && id.equals("0")))
                    .toList();
            if (ids.size() < 2 || row.value(from).isEmpty()) {
                throw layer.refusal(row, "a turn needs the ids of two streets");
            }
            String word = row.value(rule).toLowerCase(Locale.ROOT);
            boolean only = word.matches("(only|mandatory).*|.*only");
            Map<String, String> values = new TreeMap<>(Map.of(
                    "from",
                    ids.get(0),
                    "to",
                    ids.get(ids.size() - 1),
                    "allowed",
                    Boolean.toString(only || word.matches("0|n|no|false|allowed|permitted")),
                    "only",
                    only ? "true" : "",
                    "via",
                    String.join(";", ids.subList(1, ids.size() - 1)),
                    "idField",
                    esri ? "OBJECTID" : "",
                    "fromEnd",
                    row.value(end)));
            values.values().removeIf(String::isEmpty);
            turns.add(Correction.of(CorrectionKind.TURN, List.of(), values));
        }
        return turns;
    }
}
