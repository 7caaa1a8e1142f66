package org.arcfleet.streets.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.arcfleet.streets.layers.Layer;

/** Reads the house numbers that a centerline has on its left and on its right, as seen going forward. */
public final class HouseRanges {
    /** The fields of address ranges, such as L_From, RightToAddress, LFROMHN, FromAddr_L and L_F_ADD, as their keys. */
    private static final Pattern RANGE_FIELD = Pattern.compile(
            "(?:potential|theo)?(?:SIDE(?:ADDRESS)?END(?:ADDRESS)?|(?:ADDRESS)?END(?:ADDRESS)?SIDE|ADDRESSSIDEEND|ENDSIDEADDRESS)"
                    .replace("ADDRESS", "(?:add|addr|address|hn|num|no|range|rng)")
                    .replace("END", "(f|fr|from|t|to|lo|low|hi|high|min|max)")
                    .replace("SIDE", "(left|right|l|r)"));

    /** Such as 12, 12.0, 12A, or the 12 of 45-12. Zero and negative numbers stand for none. */
    private static final Pattern HOUSE_NUMBER = Pattern.compile("(?:\\d+-)?0*([1-9]\\d{0,8})(?:\\.0*| ?[A-Za-z])?");

    private final Map<String, Optional<RangeField>> fields = new ConcurrentHashMap<>();

    private record RangeField(boolean right, boolean atEnd) {}

    /** The numbers of one side, at the line's start and at its end. */
    public record HouseRange(boolean right, int first, int last) {
        /** A side whose ends differ in parity has every number. */
        boolean has(int number) {
            return number >= Math.min(first, last)
                    && number <= Math.max(first, last)
                    && (number % 2 == first % 2 || number % 2 == last % 2);
        }

        /** How far along the line the house is, as a share of its length. */
        double shareOf(int number) {
            return first == last ? 0.5 : (double) (number - first) / (last - first);
        }

        /** 2 if both ends are odd, and -2 if both are even. */
        public int oddness() {
            return 2 * (first % 2 + last % 2) - 2;
        }
    }

    public List<HouseRange> of(Map<String, String> attributes) {
        Map<RangeField, Integer> numbers = new HashMap<>();
        attributes.forEach((key, value) -> fields.computeIfAbsent(key, HouseRanges::field)
                .ifPresent(field -> {
                    Matcher digits = HOUSE_NUMBER.matcher(value.strip());
                    if (digits.matches()) {
                        numbers.merge(field, Integer.valueOf(digits.group(1)), field.atEnd ? Math::max : Math::min);
                    }
                }));
        List<HouseRange> ranges = new ArrayList<>();
        for (boolean right : new boolean[] {false, true}) {
            int first = numbers.getOrDefault(new RangeField(right, false), 0);
            int last = numbers.getOrDefault(new RangeField(right, true), first);
            if (last > 0) {
                ranges.add(new HouseRange(right, first > 0 ? first : last, last));
            }
        }
        return ranges;
    }

    private static Optional<RangeField> field(String name) {
        Matcher range = RANGE_FIELD.matcher(Layer.key(name));
        if (Layer.key(name).length() < 3 || !range.matches()) {
            return Optional.empty();
        }
        List<String> parts = IntStream.rangeClosed(1, range.groupCount())
                .mapToObj(range::group)
                .filter(Objects::nonNull)
                .toList();
        return Optional.of(new RangeField(
                parts.stream().anyMatch(part -> part.startsWith("r")),
                parts.stream().anyMatch(part -> part.matches("to?|hi|high|max"))));
    }
}
