package org.arcfleet.planning.export;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** How values are spelt in every plan file. */
public final class ValueFormats {
    private static final long UNITS_PER_DEGREE = 10_000_000;

    private static final Map<Enum<?>, String> WORDS = new ConcurrentHashMap<>();

    private ValueFormats() {}

    /** Such as {@code fleet-too-small}. */
    public static String word(Enum<?> value) {
        return WORDS.computeIfAbsent(
                value, key -> key.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    /** With exactly 7 decimals. A plan has millions of these, too many for {@code String.format}. */
    static String degrees(double value) {
        return appendDegrees(new StringBuilder(), value).toString();
    }

    static StringBuilder appendDegrees(StringBuilder text, double value) {
        long units = Math.round(Math.abs(value) * UNITS_PER_DEGREE);
        if (value < 0) {
            text.append('-');
        }
        int point = text.append((int) (units / UNITS_PER_DEGREE)).length();
        // The 1 in front keeps the leading zeros, and then gives way to the point.
        text.append((int) (UNITS_PER_DEGREE + units % UNITS_PER_DEGREE)).setCharAt(point, '.');
        return text;
    }

    /** Text for HTML or XML, in an element or an attribute. Characters that XML cannot hold become spaces. */
    public static String escaped(String text) {
        int plain = 0;
        while (plain < text.length() && isPlain(text.charAt(plain))) {
            plain++;
        }
        if (plain == text.length()) {
            return text;
        }
        var escaped = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            switch (letter) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                default -> escaped.append(letter < ' ' || letter >= 0xFFFE ? ' ' : letter);
            }
        }
        return escaped.toString();
    }

    private static boolean isPlain(char letter) {
        return letter >= ' ' && letter < 0xFFFE && letter != '&' && letter != '<' && letter != '>' && letter != '"';
    }

    /** Such as "1 vehicle" or "2 vehicles". */
    public static String count(int count, String thing) {
        return count + " " + thing + (count == 1 ? "" : "s");
    }

    public static double km(double metres) {
        return Math.round(metres) / 1000.0;
    }

    static double load(double load) {
        return Math.round(load * 100) / 100.0;
    }

    static double share(double part, double whole) {
        return Math.round(part / whole * 10_000) / 10_000.0;
    }

    /** Text for a CSV file. An apostrophe keeps a spreadsheet from running it as a formula. */
    public static @Nullable String cell(@Nullable String value) {
        if (value == null || value.isBlank()) {
            return null;
        }
        return "=+-@".indexOf(value.stripLeading().charAt(0)) >= 0 ? "'" + value : value;
    }
}
