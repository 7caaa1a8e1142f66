package org.arcfleet.events.weather;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Durations;
import org.arcfleet.events.JsonField;

/** When snow falls, and how much. The periods are in order, do not overlap, and each has some. */
public record Snowfall(List<SnowPeriod> periods) {
    public static final Snowfall NONE = new Snowfall(List.of());

    private static final int MOST_PERIODS = 2000;
    private static final double MOST_CM = 500;
    private static final Pattern DEPTH_IN_TIME = Pattern.compile("(\\d+(?:\\.\\d+)?) *(cm|in) */ *(.+)");

    /** After so long with no snow, the next is another fall. */
    private static final Duration LULL = Duration.ofHours(6);

    /** So much snow falls evenly between two times. */
    public record SnowPeriod(Instant from, Instant until, double cm) {
        double cmBetween(Instant start, Instant end) {
            Duration shared =
                    Duration.between(Collections.max(List.of(start, from)), Collections.min(List.of(end, until)));
            return shared.isNegative() ? 0 : cm * shared.toMillis() / millis();
        }

        private double millis() {
            return (double) Duration.between(from, until).toMillis();
        }
    }

    /** From periods in any order, some of which may have no snow. */
    public static Snowfall of(Stream<SnowPeriod> periods) {
        return new Snowfall(periods.filter(period -> period.cm > 0 && period.until.isAfter(period.from))
                .sorted(Comparator.comparing(SnowPeriod::from))
                .toList());
    }

    /** As a person gives it: a list of objects with {@code from}, {@code until} and {@code cm}. */
    public static Snowfall read(JsonField list) {
        List<JsonField> items = list.items(0);
        if (items.size() > MOST_PERIODS) {
            throw list.problem("has more than " + MOST_PERIODS + " periods");
        }
        List<SnowPeriod> periods = new ArrayList<>();
        for (JsonField item : items) {
            var period = new SnowPeriod(
                    item.withOnly(List.of("from", "until", "cm"), "a period")
                            .get("from")
                            .instant(),
                    item.get("until").instant(),
                    depth(item.get("cm"), 1));

            if (Duration.between(period.from, period.until).toMinutes() < 1) {
                throw item.get("until").mustBe("a minute or more after from");
            }
            if (!periods.isEmpty() && period.from.isBefore(periods.get(periods.size() - 1).until)) {
                throw item.get("from").mustBe("no earlier than the end of the period before it");
            }
            periods.add(period);
        }
        return of(periods.stream());
    }

    /** From text such as "3cm/2h,0cm/1h,4in/6h": depths, each falling in so much time, one after another. */
    public static Snowfall parse(String text, Instant start) {
        List<SnowPeriod> periods = new ArrayList<>();
        Instant from = start;
        for (String part : text.split(",", -1)) {
            Matcher form = DEPTH_IN_TIME.matcher(part.strip());
            if (!form.matches()) {
                throw new BadInputException("\"" + JsonField.clipped(part.strip())
                        + "\" is not a depth and a time such as 15cm/12h or 6in/8h");
            }
            double cm = Double.parseDouble(form.group(1)) * (form.group(2).equals("in") ? 2.54 : 1);
            Instant until = from.plus(Durations.parse(form.group(3)));
            if (cm > MOST_CM
                    || Duration.between(from, until).toMinutes() < 1
                    || Duration.between(start, until).toHours() > 7 * 24) {
                throw new BadInputException(
                        "a period has up to 500 cm and lasts a minute or more, and all last up to 7 days");
            }
            periods.add(new SnowPeriod(from, until, cm));
            from = until;
        }
        Snowfall fall = of(periods.stream());
        if (fall.periods.isEmpty()) {
            throw new BadInputException("no snow falls");
        }
        return fall;
    }

    /** In centimetres, from a number in a unit of so many of them. */
    public static double depth(JsonField number, double cmPerUnit) {
        return cmPerUnit
                * number.number("a depth of snow from 0 up", depth -> depth >= 0 && depth * cmPerUnit <= MOST_CM);
    }

    public double cmBetween(Instant from, Instant until) {
        return periods.stream()
                .mapToDouble(period -> period.cmBetween(from, until))
                .sum();
    }

    /** When so much has fallen since a time, if it ever has. */
    public Optional<Instant> reaches(double cm, Instant since) {
        double left = cm;
        for (SnowPeriod period : periods) {
            double own = period.cmBetween(since, period.until);
            if (own > 0 && own >= left - 1e-9) {
                return Optional.of(period.until.minusMillis((long) (period.millis() * (own - left) / period.cm)));
            }
            left -= own;
        }
        return Optional.empty();
    }

    /** The shortest time in which so much falls. That stretch begins or ends where a period does. */
    public Optional<Duration> quickest(double cm) {
        Snowfall backwards = of(periods.stream()
                .map(period -> new SnowPeriod(mirrored(period.until), mirrored(period.from), period.cm)));
        return Stream.of(this, backwards)
                .flatMap(fall -> fall.periods.stream()
                        .flatMap(period ->
                                fall.reaches(cm, period.from).map(end -> Duration.between(period.from, end)).stream()))
                .min(Comparator.naturalOrder());
    }

    private static Instant mirrored(Instant time) {
        return Instant.ofEpochMilli(-time.toEpochMilli());
    }

    /** What falls between two times. */
    public Snowfall within(Instant from, Instant until) {
        return of(periods.stream()
                .map(period -> new SnowPeriod(
                        Collections.max(List.of(from, period.from)),
                        Collections.min(List.of(until, period.until)),
                        period.cmBetween(from, until))));
    }

    /** This up to a time, and then another. */
    public Snowfall until(Instant time, Snowfall later) {
        return of(Stream.concat(
                within(Instant.EPOCH, time).periods.stream(), later.within(time, Instant.MAX).periods.stream()));
    }

    /** Its separate falls, in order. */
    public List<Snowfall> falls() {
        List<Snowfall> falls = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= periods.size(); next++) {
            if (next == periods.size()
                    || !periods.get(next)
                            .from
                            .isBefore(periods.get(next - 1).until.plus(LULL))) {
                falls.add(new Snowfall(periods.subList(first, next)));
                first = next;
            }
        }
        return falls;
    }

    /** Of one that has a period. */
    public Instant begins() {
        return periods.get(0).from;
    }

    public Instant ends() {
        return periods.get(periods.size() - 1).until;
    }
}
