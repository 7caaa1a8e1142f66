package org.arcfleet.common;

import java.text.MessageFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A pattern of {@link MessageFormat}, read once. A city's directions have a million messages, and nearly all only put texts in a
 * row, which is done here many times faster.
 */
final class MessagePattern {
    private static final Pattern PLAIN_PLACE = Pattern.compile("\\{(\\d)}");

    private final String pattern;

    /** One more than there are places. */
    private final List<String> between = new ArrayList<>();

    private final List<Integer> places = new ArrayList<>();
    private final boolean plain;

    MessagePattern(String pattern) {
        this.pattern = pattern;
        Matcher place = PLAIN_PLACE.matcher(pattern);
        int end = 0;
        while (place.find()) {
            between.add(pattern.substring(end, place.start()));
            places.add(Integer.valueOf(place.group(1)));
            end = place.end();
        }
        between.add(pattern.substring(end));
        plain = between.stream().noneMatch(text -> text.contains("{") || text.contains("'"));
    }

    String format(Object[] values) {
        if (!plain) {
            return inFull(values);
        }
        if (places.isEmpty()) {
            return pattern;
        }
        var text = new StringBuilder(64).append(between.get(0));
        for (int i = 0; i < places.size(); i++) {
            if (places.get(i) >= values.length || !(values[places.get(i)] instanceof String value)) {
                return inFull(values);
            }
            text.append(value).append(between.get(i + 1));
        }
        return text.toString();
    }

    private String inFull(Object[] values) {
        return new MessageFormat(pattern, Locale.ROOT).format(values);
    }
}
