package org.arcfleet.studies.calendars;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.program.ServicePoint;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.program.calendar.DayPattern;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.match.StreetMatcher.Curb;
import org.jspecify.annotations.Nullable;

/** Writes down the days that the blocks have in their areas, and who must be told of a change. */
final class DayListing {
    private final Network network;
    private final WorkCalendar calendar;
    private final Map<Curb, List<ServicePoint>> homes;
    private final ChosenDays.@Nullable SegmentDays[] earlier;
    private final List<CalendarDays.SegmentWeek> segments = new ArrayList<>();
    private final Map<List<List<String>>, Integer> choices = new LinkedHashMap<>();
    private final Map<List<Object>, List<String>> names = new HashMap<>();
    private final List<CalendarDays.DayNotice> notices = new ArrayList<>();
    private final Map<String, Double> households = new HashMap<>();
    private double moved;

    DayListing(
            Network network,
            WorkCalendar calendar,
            Map<Curb, List<ServicePoint>> homes,
            ChosenDays.@Nullable SegmentDays[] earlier) {
        this.network = network;
        this.calendar = calendar;
        this.homes = homes;
        this.earlier = earlier;
    }

    void add(WorkCalendar.DailyRun run, DayAreas areas) {
        for (int segment = 0; segment < areas.graph.size(); segment++) {
            if (!areas.graph.blocks.get(segment).sides().isEmpty()) {
                add(run, areas, segment);
            }
        }
    }

    private void add(WorkCalendar.DailyRun run, DayAreas areas, int segment) {
        WeekBlock block = areas.graph.blocks.get(segment);
        int area = areas.areaOf(segment);
        List<DayPattern> patterns = block.sides().stream()
                .map(side -> areas.graph.patternOf(side, area))
                .toList();
        DayPattern left = patterns.get(0);
        DayPattern right = patterns.get(patterns.size() - 1);
        for (int index = 0; index < patterns.size(); index++) {
            WeekBlock.BlockSide side = block.sides().get(index);
            namesOf(patterns.get(index), run).forEach(day -> households.merge(day, side.households(), Double::sum));
            DayPattern today = side.today();
            if (today != null && !today.equals(patterns.get(index))) {
                moved += side.households();
                note(
                        segment,
                        block.sides().size() == 1 ? List.of(false, true) : List.of(side.right()),
                        inWords(today),
                        inWords(patterns.get(index)));
            }
        }
        double[] work = areas.graph.work(segment, area);
        double seconds = IntStream.range(0, work.length)
                .filter(day -> work[day] > 0)
                .mapToDouble(day -> work[day] * areas.pace(day))
                .average()
                .orElse(0);
        ChosenDays.SegmentDays before = earlier[segment];
        segments.add(new CalendarDays.SegmentWeek(
                network.segments().get(segment).id(),
                namesOf(left.or(right), run),
                left.equals(right) ? null : namesOf(left, run),
                left.equals(right) ? null : namesOf(right, run),
                before == null ? 1 : Math.max(1, Math.round(1000 * before.loadFactor())) / 1000.0,
                (int) Math.round(seconds),
                Math.round(10 * block.households()) / 10.0,
                choices.computeIfAbsent(
                        block.sides().get(0).allowed().stream()
                                .map(pattern -> namesOf(pattern, run))
                                .toList(),
                        unused -> choices.size())));
    }

    private void note(int index, List<Boolean> sides, String before, String after) {
        Segment segment = network.segments().get(index);
        LonLat middle = segment.line().middle();
        var whole = new CalendarDays.DayNotice(
                "", segment.street(), segment.id(), middle.lon(), middle.lat(), before, after);
        if (homes.isEmpty()
                && (notices.isEmpty() || !notices.get(notices.size() - 1).equals(whole))) {
            notices.add(whole);
        }
        sides.stream()
                .flatMap(right -> homes.getOrDefault(new Curb(index, right), List.of()).stream())
                .forEach(home -> notices.add(new CalendarDays.DayNotice(
                        home.name().replace(" (" + home.origin() + ")", ""),
                        segment.street(),
                        segment.id(),
                        placeOf(home, segment).lon(),
                        placeOf(home, segment).lat(),
                        before,
                        after)));
    }

    /** One that is known by its address alone is put on its street. */
    private static LonLat placeOf(ServicePoint home, Segment street) {
        LonLat at = home.at();
        return at == null ? street.line().middle() : at;
    }

    private List<String> namesOf(DayPattern pattern, WorkCalendar.DailyRun run) {
        return names.computeIfAbsent(
                List.of(pattern, run),
                unused -> calendar.period().daysOf(pattern).stream()
                        .map(day -> calendar.keyOf(day, run))
                        .toList());
    }

    private String inWords(DayPattern pattern) {
        return pattern.days().stream().map(calendar.period()::titleOf).collect(Collectors.joining(", "));
    }

    CalendarDays days() {
        return new CalendarDays(calendar.period().weeks(), segments, List.copyOf(choices.keySet()), notices);
    }

    int householdsOn(String day) {
        return (int) Math.round(households.getOrDefault(day, 0.0));
    }

    int movedHouseholds() {
        return (int) Math.round(moved);
    }
}
