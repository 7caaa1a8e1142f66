package org.arcfleet.streets.layers;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.arcfleet.solver.run.BadInputException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The cells of one sheet of an Excel file, as text. */
final class Workbook {
    /** Excel's own. */
    private static final int LAST_ROW = 1 << 20;

    private static final MathContext EXCEL_PRECISION = new MathContext(15);

    private Workbook() {}

    /** The named sheet, or else the first that is visible and has something in it. */
    static List<List<String>> lines(Archive archive, Source source) {
        for (String part : archive.names()) {
            // Unpacking each part here holds it to the limit, before the library does so with none.
            if (new String(archive.read(part), StandardCharsets.ISO_8859_1)
                    .replace("\0", "")
                    .contains("<!DOCTYPE")) {
                throw source.refusal("has a DOCTYPE in " + part + ", which no Excel file has");
            }
        }
        try (var book = new ReadableWorkbook(new ByteArrayInputStream(archive.bytes), new ReadingOptions(true, true))) {
            List<String> names = book.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .map(Sheet::getName)
                    .toList();
            List<String> wanted = source.options.get("layer").isPresent()
                    ? List.of(source.choose(book.getSheets().map(Sheet::getName).toList(), name -> true))
                    : names;
            for (String name : wanted) {
                List<List<String>> lines = lines(book.findSheet(name).orElseThrow(), source);
                if (!lines.isEmpty()) {
                    if (wanted.size() > 1) {
                        source.notes.add("Of its sheets " + Words.some(names, 10) + ", only " + name
                                + " was read. The option layer names another.");
                    }
                    return lines;
                }
            }
            return List.of();
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException problem) {
            throw new BadInputException(source.name + " is not an Excel workbook, or is damaged.", problem);
        }
    }

    private static List<List<String>> lines(Sheet sheet, Source source) throws IOException {
        List<List<String>> lines = new ArrayList<>();
        try (var rows = sheet.openStream()) {
            rows.forEach(row -> {
                List<String> cells =
                        new ArrayList<>(row.stream().map(Workbook::text).toList());
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty()) {
                    source.countRow(cells.size());
                    while (lines.size() < Math.min(LAST_ROW, row.getRowNum() - 1)) {
                        lines.add(List.of());
                    }
                    lines.add(cells);
                }
            });
        }
        return lines;
    }

    /** A number that is shown as a date or a time is written as one. A formula gives its last result. */
    private static String text(@Nullable Cell cell) {
        if (cell == null || (cell.getValue() == null && cell.getType() != CellType.ERROR)) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.ERROR
                    ? requireNonNullElse(cell.getRawValue(), "#ERROR")
                    : cell.getValue().toString();
        }
        String format = requireNonNullElse(cell.getDataFormatString(), "")
                .replaceAll("\"[^\"]*\"|\\[[^hH\\]]*]|\\\\.", "")
                .toLowerCase(Locale.ROOT);
        int id = requireNonNullElse(cell.getDataFormatId(), 0);
        if (format.matches(".*(yy|d).*") || (id >= 14 && id <= 17) || id == 22) {
            return cell.asDate().toLocalDate().toString();
        }
        if (format.matches(".*h.*:.*") || (id >= 18 && id <= 21) || id == 46) {
            long minutes = Math.round(number.doubleValue() * 24 * 60);
            return String.format(Locale.ROOT, "%d:%02d", minutes / 60, minutes % 60);
        }
        return Text.of(number.round(EXCEL_PRECISION));
    }
}
