package org.arcfleet.streets.layers.formats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.formats.SourceFile.Content;

/** Makes a layer of a sheet's lines, and finds the header beneath any title. */
final class TableLayer {
    private static final int HEADER_WITHIN_LINES = 30;
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum|summe|gesamt):?");
    private static final Pattern NUMERIC = Pattern.compile("[-+\\d.,/:\\s]+");

    private TableLayer() {}

    static Content of(String format, List<List<String>> lines, SourceFile source) {
        List<List<String>> cleaned = lines.stream()
                .map(line -> line.stream().map(TextDecoding::clean).toList())
                .toList();
        int header = headerOf(cleaned, source);
        List<String> fields = fieldsOf(cleaned.get(header));
        List<LayerRow> rows = new ArrayList<>();
        for (int index = header + 1; index < cleaned.size(); index++) {
            List<String> cells = cleaned.get(index);
            Map<String, String> values = new LinkedHashMap<>();
            for (int column = 0; column < cells.size(); column++) {
                if (column >= fields.size()
                        && format.equals("csv")
                        && !cells.get(column).isEmpty()) {
                    throw source.refusal(
                            "row " + (index + 1),
                            "it has " + cells.size() + " cells, and the header " + fields.size()
                                    + ". A value with the separator in it needs quotation marks");
                }
                if (column < fields.size() && !cells.get(column).isEmpty()) {
                    values.put(fields.get(column), cells.get(column));
                }
            }
            if (!values.isEmpty() && !cells.equals(cleaned.get(header))) {
                rows.add(new LayerRow("row", index + 1, values, null));
            }
        }
        if (rows.size() > 1 && isTotal(rows.get(rows.size() - 1))) {
            source.notes.add("Row " + rows.remove(rows.size() - 1).number() + " is a total, and was left out.");
        }
        return TableGeometry.added(format, fields, rows, source);
    }

    /** The first line that is about as full as any near the top, and holds only words. A title is shorter. */
    private static int headerOf(List<List<String>> lines, SourceFile source) {
        int[] top = IntStream.range(0, lines.size())
                .filter(index -> filled(lines.get(index)).findAny().isPresent())
                .limit(HEADER_WITHIN_LINES)
                .toArray();
        long fullest = IntStream.of(top)
                .mapToLong(index -> filled(lines.get(index)).count())
                .max()
                .orElseThrow(() -> source.refusal("is empty"));
        // Some programs leave the first column without a name.
        for (long needed : new long[] {fullest, Math.max(2, fullest - 1), Math.max(2, fullest / 2)}) {
            for (int index : top) {
                long count = filled(lines.get(index)).count();
                boolean words = 2
                                * filled(lines.get(index))
                                        .filter(cell ->
                                                NUMERIC.matcher(cell).matches() || TableGeometry.isGeometry(cell))
                                        .count()
                        < Math.min(count, 1 + count / 4);
                if (count >= needed && words) {
                    return index;
                }
                if (count >= needed) {
                    break;
                }
            }
        }
        throw source.refusal("has no header: a row that names the columns, above the values");
    }

    private static boolean isTotal(LayerRow row) {
        return TOTAL.matcher(row.values().values().iterator().next()).matches();
    }

    private static Stream<String> filled(List<String> line) {
        return line.stream().filter(cell -> !cell.isEmpty());
    }

    /** A column with no name, or with that of an earlier one, is named by its number. */
    static List<String> fieldsOf(List<String> header) {
        Set<String> fields = new LinkedHashSet<>();
        for (String cell : header) {
            String name = cell.replaceAll("[\\s\\p{Z}]+", " ");
            for (String other = name.isEmpty() ? "column " + (fields.size() + 1) : name; !fields.add(other); ) {
                other += " " + (fields.size() + 1);
            }
        }
        return List.copyOf(fields);
    }
}
