package org.arcfleet.cli.bench;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints tables row by row, as their figures come in. A figure that is not a number leaves its cell empty. */
final class MarkdownTable {
    private MarkdownTable() {}

    static void header(PrintWriter out, String... names) {
        row(out, (Object[]) names);
        out.println("|" + "---|".repeat(names.length));
    }

    static void row(PrintWriter out, Object... cells) {
        out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
        out.flush();
    }

    static String figure(double value, String format) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "";
    }

    static String cost(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : "";
    }
}
