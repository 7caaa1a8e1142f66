package org.arcfleet.streets.corrections;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.NumberReader;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.layers.formats.LayerReader;
import org.locationtech.jts.geom.Geometry;

/** Reads corrections from a layer, or from a table of banned turns. */
public final class CorrectionReader {
    public static final int MOST_CORRECTIONS = 50_000;

    private static final Pattern NO_FEATURES = Pattern.compile("(?s).{0,200}\"features\"\\s*:\\s*\\[\\s*].{0,200}");
    private static final List<String> ALL_KEYS = Stream.of(CorrectionKind.values())
            .flatMap(kind -> kind.keys.stream())
            .distinct()
            .toList();
    private static final Map<String, Double> HIGHEST =
            Map.of("lanes", 16.0, "speed", 130.0, "maxweight", 200.0, "maxheight", 10.0, "maxwidth", 10.0);

    private final Layer layer;
    private final NumberReader numbers;
    private final Map<String, Optional<String>> fields = new HashMap<>();

    private CorrectionReader(Layer layer) {
        this.layer = layer;
        numbers = new NumberReader(layer);
    }

    public static List<Correction> read(byte[] content, String name) {
        if (content.length < 1000
                && NO_FEATURES
                        .matcher(new String(content, StandardCharsets.UTF_8))
                        .matches()) {
            return List.of();
        }
        Layer layer = LayerReader.read(content, name, ReadOptions.NONE);
        if (layer.rows().size() > MOST_CORRECTIONS) {
            throw tooMany();
        }
        return merged(
                List.of(),
                layer.field("kind").isPresent()
                        ? layer.rows().stream()
                                .map(new CorrectionReader(layer)::correction)
                                .toList()
                        : TurnTable.read(layer));
    }

    /** A later one takes the place of an earlier one with its id. */
    public static List<Correction> merged(List<Correction> earlier, List<Correction> later) {
        Map<String, Correction> all = new LinkedHashMap<>();
        Stream.concat(earlier.stream(), later.stream()).forEach(correction -> {
            all.remove(correction.id());
            all.put(correction.id(), correction);
        });
        if (all.size() > MOST_CORRECTIONS) {
            throw tooMany();
        }
        return List.copyOf(all.values());
    }

    private static BadInputException tooMany() {
        return new BadInputException(
                String.format(Locale.ROOT, "a network has at most %,d corrections.", MOST_CORRECTIONS));
    }

    private Correction correction(LayerRow row) {
        CorrectionKind kind = CorrectionKind.valueOf(choice(
                        row,
                        "kind",
                        Stream.of(CorrectionKind.values())
                                .map(CorrectionKind::word)
                                .toList())
                .toUpperCase(Locale.ROOT));
        Map<String, String> values = new TreeMap<>();
        for (String key : ALL_KEYS) {
            if (!value(row, key).isEmpty() && !kind.keys.contains(key)) {
                throw layer.refusal(row, "a correction of the kind " + kind.word() + " has no " + key);
            }
            if (!value(row, key).isEmpty()
                    || (key.equals("allowed") && kind.keys.contains(key))
                    || (key.equals("direction") && kind == CorrectionKind.DIRECTION)) {
                values.put(key, checked(row, key));
            }
        }
        if (kind == CorrectionKind.STREET && values.isEmpty()) {
            throw layer.refusal(row, "it changes nothing. Give it one of " + String.join(", ", kind.keys));
        }
        if (!value(row, "note").isEmpty()) {
            values.put("note", value(row, "note"));
        }
        return Correction.of(kind, line(row, kind, values), values);
    }

    private String value(LayerRow row, String key) {
        return row.value(fields.computeIfAbsent(key, layer::field).orElse(null));
    }

    private String checked(LayerRow row, String key) {
        Double highest = HIGHEST.get(key);
        if (highest != null) {
            if (key.startsWith("max") && value(row, key).equalsIgnoreCase("none")) {
                return "none";
            }
            double number = numbers.parse(row, key, value(row, key));
            if (number < (key.startsWith("max") ? 0.1 : 1) || number > highest) {
                throw layer.refusal(
                        row,
                        key + " must be a number from " + (key.startsWith("max") ? "0.1" : "1") + " to "
                                + highest.intValue());
            }
            return BigDecimal.valueOf(number)
                    .setScale(key.startsWith("max") ? 2 : 0, RoundingMode.HALF_UP)
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return switch (key) {
            case "direction" -> choice(row, key, List.of("both", "forward", "backward"));
            case "class" ->
                choice(
                        row,
                        key,
                        Stream.of(RoadClass.values())
                                .map(each -> each.name().toLowerCase(Locale.ROOT))
                                .toList());
            case "allowed", "only" ->
                Boolean.toString(choice(row, key, List.of("true", "false", "yes", "no", "1", "0"))
                        .matches("true|yes|1"));
            default -> value(row, key);
        };
    }

    private String choice(LayerRow row, String key, List<String> words) {
        String word = value(row, key).toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
        if (!words.contains(word)) {
            throw layer.refusal(
                    row,
                    key + " must be one of " + String.join(", ", words)
                            + (word.isEmpty() ? "" : ", and is \"" + MessageWords.brief(value(row, key)) + "\""));
        }
        return word;
    }

    private List<LonLat> line(LayerRow row, CorrectionKind kind, Map<String, String> values) {
        if (values.containsKey("from") && values.containsKey("to")) {
            return List.of();
        }
        Geometry shape = row.geometry();
        List<LonLat> line = shape == null || shape.getDimension() > 1 || shape.getNumGeometries() > 1
                ? List.of()
                : Stream.of(shape.getCoordinates())
                        .map(point -> new LonLat(point.x, point.y))
                        .toList();
        int least = kind == CorrectionKind.TURN
                ? 3
                : kind == CorrectionKind.LINK || kind == CorrectionKind.DIRECTION ? 2 : 1;
        if (line.size() < least || (kind == CorrectionKind.TURNAROUND && line.size() > 1)) {
            throw layer.refusal(
                    row,
                    "its geometry must be "
                            + (kind == CorrectionKind.TURNAROUND
                                    ? "one point"
                                    : least == 1
                                            ? "one point or one line"
                                            : least == 2
                                                    ? "one line"
                                                    : "a line of three points: before the junction, on it, and after it"));
        }
        return line;
    }
}
