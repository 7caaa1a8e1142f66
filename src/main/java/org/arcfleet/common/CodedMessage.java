package org.arcfleet.common;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Something to tell a person, as a code with values. It is put into words and units where it is shown. One message can
 * be a value in another.
 *
 * @param code a key of {@code messages.properties}, which holds the English
 */
public record CodedMessage(String code, List<MessageValue> values) implements MessageValue {
    private static final ResourceBundle ENGLISH = ResourceBundle.getBundle("org.arcfleet.common.messages", Locale.ROOT);
    private static final Map<String, MessagePattern> PATTERNS = new ConcurrentHashMap<>();

    public static CodedMessage of(String code, MessageValue... values) {
        return new CodedMessage(code, List.of(values));
    }

    /** In English, with its distances in these units. */
    @Override
    public String in(DistanceUnits units) {
        Object[] words = new Object[values.size()];
        for (int i = 0; i < words.length; i++) {
            words[i] = values.get(i).in(units);
        }
        return PATTERNS.computeIfAbsent(code, key -> new MessagePattern(ENGLISH.getString(key)))
                .format(words);
    }

    /** In English and metric units, as the API gives it. */
    public String english() {
        return in(DistanceUnits.KM);
    }
}
