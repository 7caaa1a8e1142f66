package org.arcfleet.planning.export;

import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.arcfleet.planning.directions.DirectionWording;
import org.arcfleet.planning.plan.Plan;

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
    double count(double length) {
        return length / metres;
    }

    /** A total, such as "1,204.3 km". */
    public String length(double km) {
        return String.format(Locale.ROOT, "%,.1f %s", km * 1000 / metres, symbol);
    }

    /** As exactly as a driver can use it. */
    String distance(double length) {
        if (this == KM) {
            return DirectionWording.distance(length);
        }
        long feet = Math.max(10, Math.round(length / METRES_PER_FOOT / 10) * 10);
        return feet < MOST_FEET ? feet + " ft" : length(length / 1000);
    }

    /** A warning or a reason, with its metric distances and speeds in these units. What stands in quotes is a user's text, and stays. */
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

    /** The plan with its directions, reasons and warnings in these units. */
    Plan inText(Plan plan) {
        return this == KM
                ? plan
                : plan.reworded(
                        this::inText,
                        line -> line.instruction()
                                + line.text()
                                        .substring(Math.min(
                                                line.instruction().length(),
                                                line.text().length()))
                                        .replaceFirst(
                                                Pattern.quote(" " + DirectionWording.distance(line.metres())),
                                                " " + distance(line.metres())));
    }

    /** The metres in the unit that a scale bar of about this length is a round number of. */
    double scaleUnit(double length) {
        return this == KM ? 1 : length <= MOST_FEET / 2 * METRES_PER_FOOT ? METRES_PER_FOOT : metres / 10;
    }
}
