package org.arcfleet.streets.layers;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.arcfleet.solver.run.BadInputException;

/**
 * One GIS layer or table.
 *
 * @param name what messages call it
 * @param crs the coordinate system that its geometry came in; empty if it has none
 * @param options those that it was read with, which also say how its numbers and dates are written
 * @param notes what was taken for granted in reading it
 */
public record Layer(
        String name,
        String format,
        String crs,
        ReadOptions options,
        List<String> fields,
        List<Row> rows,
        List<String> notes) {
    /** The first field that has one of these names, in any letter case and spacing, and perhaps with a unit in brackets. */
    public Optional<String> field(String... names) {
        return Stream.of(names)
                .flatMap(wanted -> fields.stream().filter(field -> key(field).equals(key(wanted))))
                .findFirst();
    }

    /** The field that a user has named. */
    public String requiredField(String wanted) {
        return fields.stream()
                .filter(wanted::equals)
                .findFirst()
                .or(() -> field(wanted))
                .orElseThrow(() -> new BadInputException(name + " has no field \"" + wanted + "\". " + fieldList()));
    }

    public String fieldList() {
        return fields.isEmpty() ? "It has no fields." : "Its fields are " + Words.some(fields, 40) + ".";
    }

    public BadInputException refusal(Row row, String problem) {
        return new BadInputException(name + ", " + row.place() + ": " + problem + (problem.endsWith("?") ? "" : "."));
    }

    /** A name without what differs between spellings of it. */
    public static String key(String name) {
        String bare = name.replaceFirst("(?<=\\S)\\s*[(\\[].*[)\\]]\\s*$", "");
        return Normalizer.normalize(bare, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
