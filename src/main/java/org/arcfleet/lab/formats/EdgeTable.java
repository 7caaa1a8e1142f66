package org.arcfleet.lab.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.arcfleet.common.BadInputException;
import org.jspecify.annotations.Nullable;

/** A CSV file as spreadsheets save it: with any usual separator, a title above the header, and empty rows. */
final class EdgeTable {
    static final int NO_COLUMN = -1;

    private static final int MOST_ROWS = 2_000_000;
    private static final int LINES_BEFORE_HEADER = 20;
    private static final int LONGEST_HEADER = 100_000;
    private static final int LONGEST_NUMBER = 40;
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,2})?");
    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Set<String> YES = Set.of("1", "1.0", "true", "t", "yes", "y", "x");
    private static final Set<String> NO = Set.of("", "0", "0.0", "false", "f", "no", "n");

    private final InstanceText text;
    private final List<String> header;
    private final List<EdgeRow> rows = new ArrayList<>();
    private final boolean decimalComma;

    /** The first header for which the test holds, with its rows; null if there is none. */
    static @Nullable EdgeTable find(InstanceText text, Predicate<List<String>> isHeader) {
        for (int line = 0; line < Math.min(LINES_BEFORE_HEADER, text.lines().size()); line++) {
            String content = text.lines().get(line);
            for (int i = 0; i < ",;\t|".length() && content.length() <= LONGEST_HEADER; i++) {
                char separator = ",;\t|".charAt(i);
                List<String> names = Pattern.compile(Pattern.quote(String.valueOf(separator)))
                        .splitAsStream(content.replace("\"", ""))
                        .map(EdgeTable::columnName)
                        .toList();
                if (isHeader.test(names)) {
                    return new EdgeTable(text, line, separator);
                }
            }
        }
        return null;
    }

    private EdgeTable(InstanceText text, int headerLine, char separator) {
        this.text = text;
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        int line = headerLine;
        try (CSVParser parser = CSVParser.parse(
                String.join("\n", text.lines().subList(headerLine, text.lines().size())), format)) {
            for (CSVRecord record : parser) {
                if (record.stream().anyMatch(cell -> !cell.isBlank())) {
                    rows.add(new EdgeRow(line, record.values()));
                }
                if (rows.size() > MOST_ROWS + 1) {
                    throw text.refusal("there are more than " + MOST_ROWS + " rows, which is the limit");
                }
                line = headerLine + (int) parser.getCurrentLineNumber();
            }
        } catch (IOException | UncheckedIOException problem) {
            throw text.refusal(line, "a quotation mark is not closed, or has text after it");
        }
        header = List.of(rows.remove(0).cells).stream()
                .map(EdgeTable::columnName)
                .toList();
        rows.forEach(EdgeRow::checkWidth);
        decimalComma = rows.stream()
                .flatMap(row -> List.of(row.cells).stream().skip(2))
                .anyMatch(cell -> cell.contains(",")
                        && NUMBER.matcher(cell).matches()
                        && !THOUSANDS.matcher(cell).matches());
    }

    private static String columnName(String written) {
        return written.strip()
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s*@\\s*", "@")
                .replaceAll("[\\s-]+", "_");
    }

    List<String> header() {
        return header;
    }

    List<EdgeRow> rows() {
        return rows;
    }

    /** The column with the first of these names that is there. */
    int column(List<String> names) {
        for (String name : names) {
            if (header.indexOf(name) != header.lastIndexOf(name)) {
                throw text.refusal("the header has the column " + name + " twice");
            }
            if (header.contains(name)) {
                return header.indexOf(name);
            }
        }
        return NO_COLUMN;
    }

    /** A row that is not empty. A column that is absent reads as an empty cell. */
    final class EdgeRow {
        private final int line;
        private final String[] cells;

        private EdgeRow(int line, String[] cells) {
            this.line = line;
            this.cells = cells;
        }

        private void checkWidth() {
            for (int column = header.size(); column < cells.length; column++) {
                if (!cells[column].isBlank()) {
                    throw refusal("the row has " + cells.length + " cells, and the header " + header.size()
                            + ". Put a value that holds the separator in quotation marks");
                }
            }
        }

        BadInputException refusal(String problem) {
            return text.refusal(line, problem);
        }

        BadInputException refusal(int column, String problem) {
            return refusal(InstanceText.shortened(header.get(column)) + " is \"" + InstanceText.shortened(text(column))
                    + "\", " + problem);
        }

        String text(int column) {
            return column == NO_COLUMN || column >= cells.length ? "" : cells[column].strip();
        }

        boolean has(int column) {
            return !text(column).isEmpty();
        }

        boolean flag(int column) {
            String word = text(column).toLowerCase(Locale.ROOT);
            if (!YES.contains(word) && !NO.contains(word)) {
                throw refusal(column, "which is neither true nor false");
            }
            return YES.contains(word);
        }

        BigDecimal number(int column) {
            String cell = text(column);
            if (cell.length() > LONGEST_NUMBER || !NUMBER.matcher(cell).matches()) {
                throw refusal(column, "which is not a number such as 12 or 0.75");
            }
            if (THOUSANDS.matcher(cell).matches() && cell.contains(",") != decimalComma) {
                throw refusal(
                        column,
                        "which may be thousands or a fraction. Write no thousands separator, and a decimal point");
            }
            return new BigDecimal(cell.replace(',', '.'));
        }

        BigDecimal amount(int column) {
            BigDecimal number = number(column);
            if (number.signum() < 0) {
                throw refusal(column, "which is negative");
            }
            return number;
        }

        /** A whole number from 0 to the limit. */
        int count(int column, int limit) {
            BigDecimal number = amount(column).stripTrailingZeros();
            if (number.scale() > 0 || number.compareTo(BigDecimal.valueOf(limit)) > 0) {
                throw refusal(column, "which is not a whole number from 0 to " + limit);
            }
            return number.intValue();
        }
    }
}
