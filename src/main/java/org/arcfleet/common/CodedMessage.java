package org.arcfleet.common;

import java.util.List;

/**
 * Something to tell a person, as a code with values. It is put into words and units where it is shown. One message can
 * be a value in another.
 *
 * @param code a key of {@code messages.properties}, which holds the English
 */
public record CodedMessage(String code, List<MessageValue> values) implements MessageValue {

    public static CodedMessage of(String code, MessageValue... values) {
        return new CodedMessage(code, List.of(values));
    }

    @Override
    public String in(DistanceUnits units, Language language) {
        Object[] words = new Object[values.size()];
        for (int i = 0; i < words.length; i++) {
            words[i] = values.get(i).in(units, language);
        }
        return language.say(code, words);
    }

    /** In English, with its distances in these units. */
    public String in(DistanceUnits units) {
        return in(units, Language.ENGLISH);
    }

    /** In English and metric units, as the API gives it. */
    public String english() {
        return in(DistanceUnits.KM);
    }
}
