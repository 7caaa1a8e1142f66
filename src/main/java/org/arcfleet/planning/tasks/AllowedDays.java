package org.arcfleet.planning.tasks;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.DailyHours;
import org.arcfleet.program.RuleKey;
import org.arcfleet.program.ServiceRule;
import org.arcfleet.program.calendar.CalendarPeriod;
import org.arcfleet.program.calendar.DayPattern;
import org.arcfleet.program.calendar.DayWords;
import org.arcfleet.program.calendar.StreetDays;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.match.StreetMatcher.Curb;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.PointOnGeometryLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygonal;

/** The patterns of days that a program's rules allow each side of each street, and the days that they say it has today. */
public final class AllowedDays {
    private static final int MOST_PATTERNS = 100;

    private final ProgramStreets streets;
    private final StreetSelection selection;
    private final WorkCalendar calendar;
    private final CalendarPeriod period;
    private final IdentityHashMap<StreetDays, Map<Curb, List<DayPattern>>> tables = new IdentityHashMap<>();
    private final IdentityHashMap<StreetDays, String> fields = new IdentityHashMap<>();
    private final Map<List<Object>, List<DayPattern>> known = new HashMap<>();

    public AllowedDays(ProgramStreets streets, StreetSelection selection, WorkCalendar calendar) {
        this.streets = streets;
        this.selection = selection;
        this.calendar = calendar;
        period = calendar.period();
    }

    /**
     * At least one. Stated days are all served, unless the frequency is lower. With none stated, a window that only some working days have
     * stands for those.
     */
    public List<DayPattern> of(int segment, boolean right) {
        ServiceRule rule = streets.rule(segment, right);
        List<DayPattern> stated = resolved(rule.get(RuleKey.DAYS), segment, right);
        int frequency = rule.getOr(RuleKey.FREQUENCY, 0);
        List<DailyHours> windows = rule.getOr(RuleKey.WINDOWS, List.of());
        WorkCalendar.DailyRun run = calendar.runNamed(rule.get(RuleKey.RUN));
        return known.computeIfAbsent(List.of(stated, frequency, windows, run), unused -> {
            DayPattern open = openDays(windows, run);
            int count =
                    frequency > 0 ? frequency : stated.isEmpty() && open.equals(period.all()) ? 1 : Integer.MAX_VALUE;
            return (stated.isEmpty() ? List.of(open) : stated)
                    .stream()
                            .flatMap(among -> period.evenlySpaced(among, count).stream())
                            .distinct()
                            .toList();
        });
    }

    /** Null if no rule tells. */
    public @Nullable DayPattern today(int segment, boolean right) {
        return resolved(streets.rule(segment, right).get(RuleKey.TODAY), segment, right).stream()
                .findFirst()
                .orElse(null);
    }

    /** A window that no working day has is left for the plan to report. */
    private DayPattern openDays(List<DailyHours> windows, WorkCalendar.DailyRun run) {
        Set<DayOfWeek> open = period.weekdays().stream()
                .filter(day -> {
                    Instant start =
                            period.firstMonday().with(day).atTime(run.start()).toInstant(ZoneOffset.UTC);
                    return windows.stream()
                            .anyMatch(window -> !window.during(
                                            start, start.plus(streets.program().horizon()), ZoneOffset.UTC)
                                    .isEmpty());
                })
                .collect(Collectors.toSet());
        return open.isEmpty() ? period.all() : period.on(open);
    }

    private List<DayPattern> resolved(@Nullable StreetDays days, int segment, boolean right) {
        if (days instanceof StreetDays.StatedDays stated) {
            return stated.patterns();
        }
        if (days instanceof StreetDays.TableDays table) {
            return tables.computeIfAbsent(table, unused -> byCurb(table))
                    .getOrDefault(new Curb(segment, right), List.of());
        }
        return days instanceof StreetDays.AttributeDays attribute
                ? inField(attribute, streets.network().segments().get(segment))
                : List.of();
    }

    private List<DayPattern> inField(StreetDays.AttributeDays days, Segment segment) {
        String field = fields.computeIfAbsent(days, unused -> selection.field(days.attribute(), days.origin()));
        try {
            return segment.rows()
                    .map(row -> row.attributes().getOrDefault(field, ""))
                    .filter(text -> !text.isBlank())
                    .map(text -> known.computeIfAbsent(
                            List.of(text, days.after()),
                            unused -> period.later(DayWords.anyDays(text, period), days.after(), text)))
                    .reduce(List.of(), AllowedDays::joined);
        } catch (BadInputException problem) {
            throw new BadInputException(
                    days.origin() + ": in the field " + field + " of the segment " + segment.id() + ", "
                            + problem.getMessage() + ".",
                    problem);
        }
    }

    /** Rows for the same side add up. A street that crosses the border of a zone belongs to the zone that has its middle. */
    private Map<Curb, List<DayPattern>> byCurb(StreetDays.TableDays table) {
        Map<Curb, List<DayPattern>> own = new HashMap<>();
        Map<Curb, List<DayPattern>> touched = new HashMap<>();
        for (StreetDays.DaysRow row : table.rows()) {
            PointOnGeometryLocator zone = row.streets().where() instanceof StreetReference.Shape shape
                            && shape.geometry() instanceof Polygonal
                    ? new IndexedPointInAreaLocator(shape.geometry())
                    : null;
            for (int segment : selection.of(row.streets())) {
                LonLat middle = streets.network().segments().get(segment).line().middle();
                boolean inside =
                        zone == null || zone.locate(new Coordinate(middle.lon(), middle.lat())) == Location.INTERIOR;
                Stream.of(false, true)
                        .filter(right -> selection.sides.isAnyOf(segment, right, row.sides(), true))
                        .map(right -> new Curb(segment, right))
                        .forEach(curb -> (inside ? own : touched)
                                .merge(curb, row.patterns(), inside ? AllowedDays::joined : (first, later) -> first));
            }
        }
        touched.forEach(own::putIfAbsent);
        return own;
    }

    private static List<DayPattern> joined(List<DayPattern> one, List<DayPattern> other) {
        return one.isEmpty()
                ? other
                : one.stream()
                        .flatMap(first -> other.stream().map(first::or))
                        .distinct()
                        .limit(MOST_PATTERNS)
                        .toList();
    }
}
