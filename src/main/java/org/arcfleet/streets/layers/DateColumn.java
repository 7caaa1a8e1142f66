package org.arcfleet.streets.layers;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcfleet.common.MessageWords;
import org.jspecify.annotations.Nullable;

/** Reads one column's dates in any common spelling. Whether 01/02 has the day first is told by the column's other dates. */
public final class DateColumn {
    private static final Pattern TIME = Pattern.compile("[T ,]+\\d{1,2}:\\d{2}.*$");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})|(\\d{4})(\\d{2})(\\d{2})");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{2})");
    private static final List<Locale> LANGUAGES = Stream.of("en", "de", "fr", "es", "it", "nl", "pt")
            .map(Locale::forLanguageTag)
            .toList();

    /** A date that has lost its format in a spreadsheet is the number of days since this one. These are from 1982 to 2064. */
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

    private static final Pattern SERIAL = Pattern.compile("[3-5]\\d{4}");

    /** What databases write for no date: zeros, or the day from which they count. */
    private static final Pattern NO_DATE = Pattern.compile("[-0/. ]*|1899-?12-?3[01]|12/30/1899|30[./]12[./]1899");

    private final Layer layer;
    private final String field;
    private final Set<Boolean> dayFirst = new HashSet<>();

    public DateColumn(Layer layer, String field) {
        this.layer = layer;
        this.field = field;
        Optional<String> said = layer.options().choice("dates", "dmy", "mdy");
        said.ifPresent(order -> dayFirst.add(order.equals("dmy")));
        for (LayerRow row : said.isPresent() ? List.<LayerRow>of() : layer.rows()) {
            Matcher date = YEAR_LAST.matcher(bare(row));
            if (date.matches() && (number(date, 1) > 12 || date.group(2).equals("."))) {
                dayFirst.add(true);
            } else if (date.matches() && number(date, 3) > 12) {
                dayFirst.add(false);
            }
        }
    }

    /** Null where the row has no value. */
    public @Nullable LocalDate of(LayerRow row) {
        try {
            return NO_DATE.matcher(bare(row)).matches() ? null : parse(row, bare(row));
        } catch (DateTimeException problem) {
            throw layer.refusal(
                    row,
                    field + " is \"" + MessageWords.brief(row.value(field))
                            + "\", which is not a date such as 2027-01-13");
        }
    }

    /** As a value of a layer: such as 2027-01-13, or 2027-01-13 05:30:00 if it is not midnight. */
    public static String written(LocalDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
                        .format(time);
    }

    private String bare(LayerRow row) {
        return TIME.matcher(MessageWords.brief(row.value(field))).replaceFirst("");
    }

    private LocalDate parse(LayerRow row, String text) {
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.matches()) {
            int first = date.group(1) == null ? 4 : 1;
            return LocalDate.of(number(date, first), number(date, first + 1), number(date, first + 2));
        }
        date = YEAR_LAST.matcher(text);
        if (!date.matches()) {
            return SERIAL.matcher(text).matches() ? DAY_ZERO.plusDays(Integer.parseInt(text)) : inWords(text);
        }
        if (dayFirst.size() != 1 && number(date, 1) != number(date, 3)) {
            throw layer.refusal(
                    row,
                    field + " is " + text
                            + ", which may have the day or the month first. Set the option dates to dmy or mdy");
        }
        boolean day = dayFirst.contains(true);
        return LocalDate.of(year(number(date, 4)), number(date, day ? 3 : 1), number(date, day ? 1 : 3));
    }

    /** Such as 13-Jan-27, "Wednesday, January 13th, 2027" or "13. Januar 2027". A weekday comes before the month. */
    private static LocalDate inWords(String text) {
        List<Integer> numbers = Pattern.compile("\\d{1,4}")
                .matcher(text)
                .results()
                .map(found -> Integer.valueOf(found.group()))
                .toList();
        Optional<Month> month = Pattern.compile("\\p{L}{3,}")
                .matcher(text)
                .results()
                .flatMap(word -> month(Layer.key(word.group())).stream())
                .reduce((earlier, later) -> later);
        if (numbers.size() != 2 || month.isEmpty()) {
            throw new DateTimeException(text);
        }
        int year = numbers.get(0) > 31 ? 0 : 1;
        return LocalDate.of(year(numbers.get(year)), month.get(), numbers.get(1 - year));
    }

    /** From the beginning of its name, as a {@link Layer#key}. */
    public static Optional<Month> month(String word) {
        return LANGUAGES.stream()
                .flatMap(language -> Stream.of(Month.values())
                        .filter(month -> Layer.key(month.getDisplayName(TextStyle.FULL, language))
                                .startsWith(word)))
                .findFirst();
    }

    private static int year(int written) {
        return written < 100 ? 2000 + written : written;
    }

    private static int number(Matcher date, int group) {
        return Integer.parseInt(date.group(group));
    }
}
