package org.arcfleet.program.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.layers.Layer;

/** Keeps what each column of one table was taken for, and what holds for want of a column, and puts that into words. */
final class ColumnUse {
    private static final int MOST_NAMED = 12;

    private final Layer layer;
    private final Map<String, List<String>> columnsByRole = new LinkedHashMap<>();
    private final List<String> defaults = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();

    ColumnUse(Layer layer) {
        this.layer = layer;
        use("coordinates", layer.geometryFields());
    }

    void use(String role, List<String> columns) {
        if (!columns.isEmpty()) {
            columnsByRole.merge(
                    role,
                    columns,
                    (before, more) ->
                            Stream.concat(before.stream(), more.stream()).toList());
        }
    }

    /** For a column that was found, and that no row then needed. */
    void passOver(String role) {
        columnsByRole.remove(role);
    }

    void tookDefault(String sentence) {
        defaults.add(sentence);
    }

    /** A guess, or a column that may have been meant, with the option that settles it. */
    void doubt(String sentence) {
        doubts.add(sentence);
    }

    /** Those that have a value in any row. */
    List<String> unused() {
        return layer.fields().stream()
                .filter(field -> columnsByRole.values().stream().noneMatch(columns -> columns.contains(field))
                        && layer.hasValues(field))
                .toList();
    }

    /** Whether a column that was passed over or guessed at may change the plan. */
    boolean needsWarning() {
        return !doubts.isEmpty() || (!defaults.isEmpty() && !unused().isEmpty());
    }

    @Override
    public String toString() {
        List<String> sentences = new ArrayList<>();
        if (!unused().isEmpty()) {
            sentences.add("These columns were not used: " + MessageWords.some(unused(), MOST_NAMED) + ".");
        }
        sentences.add(
                columnsByRole.isEmpty()
                        ? "Only its geometry was used."
                        : columnsByRole.entrySet().stream()
                                .map(role ->
                                        MessageWords.some(role.getValue(), MOST_NAMED) + " (" + role.getKey() + ")")
                                .collect(Collectors.joining("; ", "These were used: ", ".")));
        sentences.addAll(defaults);
        sentences.addAll(doubts);
        return layer.name() + ": " + String.join(" ", sentences);
    }
}
