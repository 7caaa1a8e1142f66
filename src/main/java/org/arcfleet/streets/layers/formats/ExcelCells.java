package org.arcfleet.streets.layers.formats;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;
import org.arcfleet.streets.layers.DateColumn;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Writes an Excel cell as text. Excel keeps dates and times as numbers of days, and only a cell's format tells them from other numbers. */
final class ExcelCells {
    private static final MathContext EXCEL_PRECISION = new MathContext(15);
    private static final int SECONDS_A_DAY = 24 * 3600;

    /** The day after the last that Excel can show, 9999-12-31. */
    private static final double LAST_DAY = 2_958_466;

    /** What is no code in a format: quoted and escaped letters, padding, a colour or a locale in brackets, and the word General. */
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general|am/pm|a/p");

    private ExcelCells() {}

    /** A formula gives its last result. */
    static String text(@Nullable Cell cell) {
        if (cell == null || (cell.getValue() == null && cell.getType() != CellType.ERROR)) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.ERROR
                    ? requireNonNullElse(cell.getRawValue(), "#ERROR")
                    : cell.getValue().toString();
        }
        String format = codes(cell);
        double days = number.doubleValue();
        boolean date = format.matches(".*(y|d|mmm).*");
        boolean time = format.matches(".*(h|s|\\[m).*");
        if (days < 0 || days >= LAST_DAY || !(date || time)) {
            return TextDecoding.of(number.round(EXCEL_PRECISION));
        }
        long seconds = Math.round(days * SECONDS_A_DAY);
        if (date && (days >= 1 || !time)) {
            LocalDateTime day = cell.asDate().truncatedTo(ChronoUnit.DAYS);
            return DateColumn.written(time ? day.plusSeconds(seconds - ((long) days) * SECONDS_A_DAY) : day);
        }
        return String.format(Locale.ROOT, "%d:%02d", seconds / 3600, seconds / 60 % 60)
                + (seconds % 60 == 0 && !format.contains("s") ? "" : String.format(Locale.ROOT, ":%02d", seconds % 60));
    }

    /** A program that is no spreadsheet writes formulas without working them out. */
    static boolean lacksResult(@Nullable Cell cell) {
        return cell != null && cell.getFormula() != null && cell.getValue() == null && cell.getType() != CellType.ERROR;
    }

    /** The codes of the format for positive numbers. A built-in format is known only by its number (ECMA-376, part 1, 18.8.30). */
    private static String codes(Cell cell) {
        int id = requireNonNullElse(cell.getDataFormatId(), 0);
        String format = switch (id) {
            case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58 -> "yyyy-mm-dd";
            case 18, 20, 32, 34 -> "h:mm";
            case 19, 21, 33, 35, 45, 46, 47 -> "h:mm:ss";
            case 22 -> "yyyy-mm-dd h:mm";
            default -> requireNonNullElse(cell.getDataFormatString(), "");
        };
        return LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("").replaceFirst(";.*", "");
    }
}
