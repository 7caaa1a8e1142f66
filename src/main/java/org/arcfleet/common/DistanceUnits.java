package org.arcfleet.common;

import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The units of distance in what people read. The figures in files for programs are always metric. */
public enum DistanceUnits {
    KM(1000, "km"),
    MILES(1609.344, "mi");

    private static final double METRES_PER_FOOT = 0.3048;

    /** Below this, American signs count in feet. */
    private static final double MOST_FEET = 1000;

    private static final Pattern METRIC =
            Pattern.compile("\"[^\"]*\"|(?<![\\w.,])(\\d{1,3}(?:,?\\d{3}){0,3}(?:\\.\\d+)?) (km/h|km|m)\\b");

    private final double metres;
    private final String symbol;

    DistanceUnits(double metres, String symbol) {
        this.metres = metres;
        this.symbol = symbol;
    }

    /** So many metres as a number of this unit. */
    public double count(double length) {
        return length / metres;
    }

    /** A total, such as "1,204.3 km". */
    public String length(double km) {
        return String.format(Locale.ROOT, "%,.1f %s", km * 1000 / metres, symbol);
    }

    /** As exactly as a driver can use it: "450 m", "1.2 km" or "330 ft". */
    public String distance(double length) {
        if (this == KM) {
            long rounded = length < 95 ? Math.max(5, Math.round(length / 5) * 5) : Math.round(length / 10) * 10;
            return rounded < 1000 ? rounded + " m" : String.format(Locale.ROOT, "%,.1f km", length / 1000);
        }
        long feet = Math.max(10, Math.round(length / METRES_PER_FOOT / 10) * 10);
        return feet < MOST_FEET ? feet + " ft" : length(length / 1000);
    }

    /**
     * English text that has no {@link CodedMessage}, with its metric distances and speeds in these units. That is a
     * warning, or a reason that was stored as text alone. What stands in quotes is a user's text, and stays.
     */
    public String inText(String sentence) {
        return this == KM
                ? sentence
                : METRIC.matcher(sentence).replaceAll(found -> Matcher.quoteReplacement(converted(found)));
    }

    private String converted(MatchResult found) {
        if (found.group(1) == null) {
            return found.group();
        }
        double number = Double.parseDouble(found.group(1).replace(",", ""));
        return switch (found.group(2)) {
            case "km/h" -> Math.round(number * 1000 / metres) + " mph";
            case "km" -> length(number);
            default -> distance(number);
        };
    }

    /** The metres in the unit that a scale bar of about this length is a round number of. */
    public double scaleUnit(double length) {
        return this == KM ? 1 : length <= MOST_FEET / 2 * METRES_PER_FOOT ? METRES_PER_FOOT : metres / 10;
    }
}
