package org.arcfleet.streets.layers.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The cells of one sheet of an Excel file, as text. */
final class ExcelWorkbook {
    /** Excel's own. */
    private static final int LAST_ROW = 1 << 20;

    private ExcelWorkbook() {}

    /** The named sheet, or else the first that is visible and has something in it. */
    static List<List<String>> lines(ZipArchive archive, SourceFile source) {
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
                        source.notes.add("Of its sheets " + MessageWords.some(names, 10) + ", only " + name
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

    private static List<List<String>> lines(Sheet sheet, SourceFile source) throws IOException {
        List<List<String>> lines = new ArrayList<>();
        List<String> uncomputed = new ArrayList<>();
        try (var rows = sheet.openStream()) {
            rows.forEach(row -> {
                List<String> cells =
                        new ArrayList<>(row.stream().map(ExcelCells::text).toList());
                row.stream()
                        .filter(ExcelCells::lacksResult)
                        .findFirst()
                        .ifPresent(cell -> uncomputed.add(cell.getAddress().toString()));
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
        if (!uncomputed.isEmpty()) {
            source.notes.add("The formulas in " + MessageWords.some(uncomputed, 5)
                    + " have no result, and were read as empty. Open the file in a spreadsheet, and save it.");
        }
        return lines;
    }
}
