package org.arcfleet.streets.layers;

import java.util.List;
import org.arcfleet.common.MessageWords;

/**
 * A field, as one picks from it.
 *
 * @param values the different ones in order; none where there are too many to choose among
 */
public record Attribute(String name, List<String> values) {
    private static final int MOST_VALUES = 40;

    public static List<Attribute> allOf(Layer layer) {
        return layer.fields().stream()
                .map(field -> {
                    List<String> values = layer.rows().stream()
                            .map(row -> row.value(field))
                            .filter(value -> !value.isEmpty())
                            .distinct()
                            .limit(MOST_VALUES + 1)
                            .sorted()
                            .toList();
                    return new Attribute(
                            field,
                            values.size() > MOST_VALUES
                                    ? List.of()
                                    : values.stream().map(MessageWords::brief).toList());
                })
                .toList();
    }
}
