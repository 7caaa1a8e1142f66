package org.arcfleet.program.calendar;

import java.text.Normalizer;
import java.time.DayOfWeek;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.layers.Layer;
import org.jspecify.annotations.Nullable;

/**
 * Reads days as cities write them: "Mon & Thu", "MWF", "Tues/Fri", "Mon-Fri", "1st and 3rd Tuesday", "Monday A", "every other Friday",
 * "Di, Fr". The word "or" parts patterns to choose from. Whatever could mean two things is refused.
 */
public final class DayWords {
    private static final List<Locale> LANGUAGES =
            Stream.of("en", "de", "fr", "es").map(Locale::forLanguageTag).toList();
    private static final Pattern TOKEN = Pattern.compile("\\d+(?:st|nd|rd|th|\\.)?|[a-z]+|-");
    private static final Pattern OWN_NAME =
            Pattern.compile("\\b([1-5])-(mon|tue|wed|thu|fri|sat|sun)\\b(-[a-z][a-z0-9]*)?");
    private static final Pattern INITIAL = Pattern.compile("mo|tu|we|th|fr|sa|su|[mtwrf]");
    private static final List<String> ORDINALS = List.of("first", "second", "third", "fourth");
    private static final Set<String> FILLERS = Set.of(
            "and", "und", "et", "y", "every", "each", "of", "the", "month", "monthly", "weekly", "week", "weeks", "wk",
            "on", "only");
    private static final Set<String> RANGE = Set.of("-", "to", "thru", "through", "bis");

    private final String text;
    private final CalendarPeriod period;
    private final Set<Integer> weeks = new TreeSet<>();
    private final Set<DayOfWeek> weekdays = EnumSet.noneOf(DayOfWeek.class);
    private DayPattern pattern = DayPattern.NEVER;
    private boolean weeksComeFirst;
    private boolean alternates;

    private DayWords(String text, CalendarPeriod period) {
        this.text = text;
        this.period = period;
    }

    /** The patterns to choose from, which are all on working days. For "none" that is one with no day. */
    public static List<DayPattern> patterns(String text, CalendarPeriod period) {
        return period.later(anyDays(text, period), 0, text);
    }

    /** The same, whether or not the days are worked. */
    public static List<DayPattern> anyDays(String text, CalendarPeriod period) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replace('–', '-')
                .strip();
        if (plain.matches("none|never|no( service| collection| pickup)?|n/?a|-|\\[\\s*]")) {
            return List.of(DayPattern.NEVER);
        }
        return Stream.of(OWN_NAME.matcher(plain).replaceAll("week $1 $2").split("\\bor\\b|\\|", -1))
                .flatMap(part -> new DayWords(text, period).read(part).stream())
                .distinct()
                .toList();
    }

    private List<DayPattern> read(String part) {
        List<String> tokens =
                TOKEN.matcher(part).results().map(MatchResult::group).toList();
        for (int index = 0; index < tokens.size(); index++) {
            String token = tokens.get(index);
            if (RANGE.contains(token)) {
                addRange(
                        index == 0 ? null : weekday(tokens.get(index - 1)),
                        index + 1 == tokens.size() ? null : weekday(tokens.get(index + 1)));
            } else if (token.matches("other|alternate|alternating|biweekly|fortnightly")) {
                alternates = true;
            } else if (!FILLERS.contains(token)) {
                take(token, part.matches(".*\\b(week|wk)s?\\b.*"));
            }
        }
        closeGroup();
        if (pattern.size() == 0) {
            throw refusal("names no day. Write days such as Mon, Mon & Thu or 1st & 3rd Tue");
        }
        if (alternates && period.weeks() % 2 != 0) {
            throw refusal("needs a calendar of 2 or 4 weeks");
        }
        return alternates
                ? Stream.of(1, 0)
                        .map(odd -> DayPattern.of(pattern.days().stream().filter(day -> day.week() % 2 == odd)))
                        .toList()
                : List.of(pattern);
    }

    /** A dash between anything but two days only parts them. Two days with one day or two between them could be a range or a pair. */
    private void addRange(@Nullable DayOfWeek from, @Nullable DayOfWeek to) {
        if (from != null && to != null) {
            if (Math.floorMod(to.getValue() - from.getValue(), 7) == 3 && text.length() < 6) {
                throw refusal("may be two days or a range of four. Write it as Mon & Thu, or as Mon to Thu");
            }
            for (DayOfWeek day = from; day != to; day = day.plus(1)) {
                weekdays.add(day);
            }
        }
    }

    private void take(String token, boolean speaksOfWeeks) {
        List<Integer> named = weeksOf(token, speaksOfWeeks);
        boolean isWeek = !named.isEmpty();
        if (weeks.isEmpty() && weekdays.isEmpty()) {
            weeksComeFirst = isWeek;
        } else if (!weeks.isEmpty() && !weekdays.isEmpty() && isWeek == weeksComeFirst) {
            closeGroup();
        }
        weeks.addAll(named);
        weekdays.addAll(isWeek ? List.of() : weekdaysOf(token));
    }

    private void closeGroup() {
        if (weekdays.isEmpty() && !weeks.isEmpty()) {
            throw refusal("has a week or a number with no weekday. Write days by their names, such as Mon");
        }
        pattern = pattern.or(DayPattern.of(
                period.on(weekdays).days().stream().filter(day -> weeks.isEmpty() || weeks.contains(day.week()))));
        weeks.clear();
        weekdays.clear();
    }

    private List<Integer> weeksOf(String token, boolean speaksOfWeeks) {
        if (token.matches("a|b|odd|even")) {
            if (period.weeks() % 2 != 0) {
                throw refusal("is in alternate weeks. Give the calendar weeks: 2");
            }
            return token.matches("a|odd") ? List.of(1, 3) : List.of(2, 4);
        }
        int week = Character.isDigit(token.charAt(0)) && token.length() < 6
                ? Integer.parseInt(token.replaceAll("\\D", ""))
                : ORDINALS.indexOf(token) + 1;
        if (week == 0) {
            return List.of();
        }
        if (!speaksOfWeeks && !period.monthly() && !token.matches("\\d+")) {
            throw refusal("is a day of the month. Give the calendar weeks: month");
        }
        if (week > period.weeks() && !(period.monthly() && week == 5 && speaksOfWeeks)) {
            throw refusal(
                    weekdays.isEmpty() && token.matches("\\d+") && !speaksOfWeeks
                            ? "is not a day. Write days by their names, such as Mon"
                            : "is in week " + week + ", and the calendar has " + period.weeks());
        }
        return List.of(week);
    }

    private List<DayOfWeek> weekdaysOf(String token) {
        if (token.matches("daily|day|weekdays?")) {
            return period.weekdays().stream()
                    .filter(day -> !token.startsWith("week") || day.getValue() <= 5)
                    .toList();
        }
        DayOfWeek whole = weekday(token);
        if (whole != null) {
            return List.of(whole);
        }
        if (token.length() > 12 || !INITIAL.matcher(token).replaceAll("").isEmpty()) {
            throw refusal("is not days such as Mon, Mon & Thu or 1st & 3rd Tue"
                    + (token.equals("last") ? ". Only the first to the fourth of a month can be named" : ""));
        }
        List<DayOfWeek> days = new ArrayList<>();
        INITIAL.matcher(token)
                .results()
                .map(initial -> Objects.requireNonNull(weekday(initial.group())))
                .forEach(day -> days.add(
                        day == DayOfWeek.TUESDAY && (days.contains(day) || days.contains(DayOfWeek.WEDNESDAY))
                                ? DayOfWeek.THURSDAY
                                : day));
        return days;
    }

    /** From a name in lower case, its plural, its beginning or its initial. An R is a Thursday. */
    static @Nullable DayOfWeek weekday(String word) {
        if (word.length() == 1) {
            int place = "mtwrf".indexOf(word);
            return place < 0 ? null : DayOfWeek.of(place + 1);
        }
        return LANGUAGES.stream()
                .flatMap(language -> Stream.of(DayOfWeek.values())
                        .filter(day -> (Layer.key(day.getDisplayName(TextStyle.FULL, language)) + "s")
                                .startsWith(word.equals("weds") ? "wed" : word)))
                .findFirst()
                .orElse(null);
    }

    private BadInputException refusal(String problem) {
        return new BadInputException("\"" + MessageWords.brief(text) + "\" " + problem);
    }
}
