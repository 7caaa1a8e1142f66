package org.arcfleet.streets;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The limits of weight and size that OpenStreetMap's tags set for a truck in one direction. One that cannot be read is none.
 *
 * <p>The narrowest tag decides: {@code maxweight:hgv} before {@code maxweight:forward}, and that before {@code maxweight}. A limit for
 * some hours holds at all hours. An exception for access lifts a limit, since a service truck has business on the street, but
 * never a physical one.
 */
public record SignedLimits(Map<String, String> tags, boolean forward) {
    /** After a key, this makes it the limit of some point on the segment, such as a low bridge. */
    public static final String AT_A_POINT = ":point";

    /** A bar that is put up to keep trucks out is about this high. */
    private static final String USUAL_RESTRICTOR_METRES = "2.2";

    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final Pattern QUANTITY = Pattern.compile("(\\d{1,6}(?:[.,]\\d{1,3})?) ?([a-z]*)");
    private static final Pattern THOUSANDS = Pattern.compile("(?<=\\d),(?=\\d{3} ?(lb|kg))");
    private static final Pattern FEET_AND_INCHES =
            Pattern.compile("(\\d{1,3}) ?(?:'|’|ft) ?(?:(\\d{1,2}) ?(?:\"|”|''|in)?)?");
    private static final Pattern CONDITIONAL = Pattern.compile("([^;@]++)@ *+(\\([^)]*+\\)|[^;]*+)");
    private static final Pattern FOR_ACCESS = Pattern.compile("\\(? *(destination|delivery)( *(;|,|or) *\\w+)* *\\)?");
    private static final Pattern OVER_WEIGHT =
            Pattern.compile("\\bweight(?:rating)? *>=? *(\\d[\\d.,]* ?(?:st|lbs?|kg|t)?)");
    private static final double METRES_PER_INCH = 0.0254;
    private static final Map<String, Double> METRES = Map.of("", 1.0, "m", 1.0, "cm", 0.01, "ft", 12 * METRES_PER_INCH);
    private static final Map<String, Double> TONNES = Map.of(
            "",
            1.0,
            "t",
            1.0,
            "tonnes",
            1.0,
            "kg",
            0.001,
            "st",
            0.90718,
            "ton",
            0.90718,
            "tons",
            0.90718,
            "lt",
            1.01605,
            "lbs",
            0.00045359,
            "lb",
            0.00045359);

    /** The limits that a node's tags set, as attributes for the segments that pass it. */
    public static Map<String, String> ofPoint(Map<String, String> tags) {
        Map<String, String> limits = new TreeMap<>();
        var signed = new SignedLimits(tags, true);
        Map.of(
                        "maxweight",
                        signed.tonnes(),
                        "maxheight",
                        signed.metres("maxheight"),
                        "maxwidth",
                        signed.metres("maxwidth"))
                .forEach((key, limit) -> {
                    if (limit < NONE) {
                        limits.put(
                                key + AT_A_POINT,
                                BigDecimal.valueOf(limit)
                                        .setScale(3, RoundingMode.FLOOR)
                                        .stripTrailingZeros()
                                        .toPlainString());
                    }
                });
        if ("height_restrictor".equals(tags.get("barrier"))) {
            limits.putIfAbsent("maxheight" + AT_A_POINT, USUAL_RESTRICTOR_METRES);
        }
        return limits;
    }

    /** A footway is no wider than it is built. */
    double builtWidth() {
        return lowest(tag("width"), SignedLimits::length);
    }

    double tonnes() {
        ToDoubleFunction<String> reader = value -> quantity(value, TONNES);
        return DoubleStream.of(
                        limit("maxweight", reader),
                        limit("maxweightrating", reader),
                        bannedOver(),
                        lowest(tag("maxweight" + AT_A_POINT), reader))
                .min()
                .orElseThrow();
    }

    /** Takes {@code maxheight} or {@code maxwidth}. */
    double metres(String key) {
        return Math.min(
                limit(key, SignedLimits::length),
                lowest(tag(key + ":physical") + ";" + tag(key + AT_A_POINT), SignedLimits::length));
    }

    private double limit(String key, ToDoubleFunction<String> reader) {
        String direction = forward ? ":forward" : ":backward";
        boolean lifted = tag(key + ":destination").equals("none")
                || tag(key + ":delivery").equals("none");
        double partTime = NONE;
        for (String narrowed : List.of(key + ":hgv" + direction, key + ":hgv", key + direction, key)) {
            for (MatchResult rule : conditions(narrowed)) {
                double limit = reader.applyAsDouble(rule.group(1).strip());
                lifted |= rule.group(1).strip().equals("none")
                        && FOR_ACCESS.matcher(rule.group(2).strip()).matches();
                partTime = Math.min(partTime, limit);
            }
            if (!tag(narrowed).isEmpty()) {
                return lifted ? partTime : Math.min(partTime, lowest(tag(narrowed), reader));
            }
        }
        return partTime;
    }

    /** Such as {@code hgv:conditional=no @ (weight>7.5)}. */
    private double bannedOver() {
        return Stream.of("hgv", "motor_vehicle", "vehicle", "access")
                .flatMap(key -> Stream.of(key, key + (forward ? ":forward" : ":backward")))
                .flatMap(key -> conditions(key).stream())
                .filter(rule -> rule.group(1).strip().equals("no"))
                .flatMap(rule -> OVER_WEIGHT.matcher(rule.group(2)).results())
                .mapToDouble(weight -> quantity(weight.group(1).strip(), TONNES))
                .min()
                .orElse(NONE);
    }

    /** The values of a key's conditional tag, each with its condition. */
    private List<MatchResult> conditions(String key) {
        String value = tag(key + ":conditional");
        return value.isEmpty()
                ? List.of()
                : CONDITIONAL.matcher(value).results().toList();
    }

    /** OpenStreetMap allows 255 letters. */
    private String tag(String key) {
        String value = tags.getOrDefault(key, "");
        return value.length() > 255 ? "" : value.strip().toLowerCase(Locale.ROOT);
    }

    private static double lowest(String values, ToDoubleFunction<String> reader) {
        return values.isEmpty()
                ? NONE
                : Stream.of(values.split(";", -1))
                        .map(String::strip)
                        .mapToDouble(reader)
                        .min()
                        .orElse(NONE);
    }

    private static double length(String limit) {
        Matcher imperial = FEET_AND_INCHES.matcher(limit);
        if (!imperial.matches()) {
            return quantity(limit, METRES);
        }
        int inches = imperial.group(2) == null ? 0 : Integer.parseInt(imperial.group(2));
        return (12 * Integer.parseInt(imperial.group(1)) + inches) * METRES_PER_INCH;
    }

    private static double quantity(String limit, Map<String, Double> units) {
        Matcher quantity = QUANTITY.matcher(THOUSANDS.matcher(limit).replaceAll(""));
        Double unit = quantity.matches() ? units.get(quantity.group(2)) : null;
        return unit == null ? NONE : unit * Double.parseDouble(quantity.group(1).replace(',', '.'));
    }
}
