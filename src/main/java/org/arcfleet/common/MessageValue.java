package org.arcfleet.common;

import java.util.Locale;

/**
 * A value in a {@link CodedMessage}. Its type says how it is written in a language and in units.
 *
 * <p>Stored plans tell the types apart by the names of their components, so no two types may share a name.
 */
public sealed interface MessageValue
        permits CodedMessage,
                MessageValue.TextValue,
                MessageValue.CountValue,
                MessageValue.OrdinalValue,
                MessageValue.AmountValue,
                MessageValue.StretchLength,
                MessageValue.StatedLength {

    /** What stands for it in the message's pattern. */
    Object in(DistanceUnits units, Language language);

    static MessageValue text(String text) {
        return new TextValue(text);
    }

    /** A name or a user's own words, which are never translated or converted. */
    record TextValue(String text) implements MessageValue {
        @Override
        public String in(DistanceUnits units, Language language) {
            return text;
        }
    }

    /** A number of things. It stays a number, so that a pattern can choose a plural by it. */
    record CountValue(long count) implements MessageValue {
        @Override
        public Long in(DistanceUnits units, Language language) {
            return count;
        }
    }

    /** A place in a row, such as "3rd". */
    record OrdinalValue(int ordinal) implements MessageValue {
        @Override
        public String in(DistanceUnits units, Language language) {
            boolean teen = ordinal % 100 / 10 == 1;
            String code = switch (teen ? 0 : ordinal % 10) {
                case 1 -> "ordinal.one";
                case 2 -> "ordinal.two";
                case 3 -> "ordinal.few";
                default -> "ordinal.other";
            };
            return language.say(code, String.valueOf(ordinal));
        }
    }

    /** A load, written with so many decimals. */
    record AmountValue(double amount, int decimals) implements MessageValue {
        @Override
        public String in(DistanceUnits units, Language language) {
            return language.figure(String.format(Locale.ROOT, "%,." + decimals + "f", amount));
        }
    }

    /** A distance to drive or walk, rounded to what a driver can use. */
    record StretchLength(int metres) implements MessageValue {
        @Override
        public String in(DistanceUnits units, Language language) {
            return language.figure(units.distance(metres));
        }
    }

    /** A distance that a program states in metres. In metric units it is not rounded, so that the user recognises it. */
    record StatedLength(long statedMetres) implements MessageValue {
        @Override
        public String in(DistanceUnits units, Language language) {
            return units == DistanceUnits.KM ? statedMetres + " m" : units.distance((double) statedMetres);
        }
    }
}
