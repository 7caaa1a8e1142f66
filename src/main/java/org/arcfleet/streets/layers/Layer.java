package org.arcfleet.streets.layers;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;

/**
 * One GIS layer or table.
 *
 * @param name what messages call it
 * @param crs the coordinate system that its geometry came in; empty if it has none
 * @param options those that it was read with, which also say how its numbers and dates are written
 * @param geometryFields the columns of a table that its geometry was read from
 * @param notes what was taken for granted in reading it
 */
public record Layer(
        String name,
        String format,
        String crs,
        ReadOptions options,
        List<String> fields,
        List<String> geometryFields,
        List<LayerRow> rows,
        List<String> notes) {
    private static final int SAMPLED_VALUES = 500;

    /** The first field that has one of these names, in any letter case and spacing, and perhaps with a unit in brackets. */
    public Optional<String> field(String... names) {
        return Stream.of(names)
                .flatMap(wanted -> fields.stream().filter(field -> key(field).equals(key(wanted))))
                .findFirst();
    }

    /** The fields that have one of these names, with blanks between them, and any value. They come in the order of the names. */
    public List<String> fieldsNamed(String names) {
        return Stream.of(names.split("\\s+"))
                .flatMap(name -> field(name).stream())
                .distinct()
                .filter(this::hasValues)
                .toList();
    }

    /** The fields that have any value, and in whose {@link #key} the pattern is found. */
    public List<String> fieldsLike(Pattern pattern) {
        return fields.stream()
                .filter(field -> pattern.matcher(key(field)).find() && hasValues(field))
                .toList();
    }

    public boolean hasValues(String field) {
        return values(field).findAny().isPresent();
    }

    /** A field's values, without the empty ones. */
    public Stream<String> values(String field) {
        return rows.stream().map(row -> row.value(field)).filter(value -> !value.isEmpty());
    }

    /** The share of a field's values for which the test holds, going by a sample from all over the layer. It is 0 if there are none. */
    public double share(String field, Predicate<String> test) {
        List<String> all = values(field).toList();
        int count = Math.min(all.size(), SAMPLED_VALUES);
        return IntStream.range(0, count)
                .mapToDouble(sample ->
                        test.test(MessageWords.brief(all.get((int) ((long) sample * all.size() / count)))) ? 1 : 0)
                .average()
                .orElse(0);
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
        return fields.isEmpty() ? "It has no fields." : "Its fields are " + MessageWords.some(fields, 40) + ".";
    }

    public Layer withRows(List<LayerRow> chosen) {
        return new Layer(name, format, crs, options, fields, geometryFields, chosen, notes);
    }

    public BadInputException refusal(LayerRow row, String problem) {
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
