package org.arcfleet.planning.tasks;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.program.calendar.CalendarPeriod;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.program.calendar.DayPattern;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/** The days that each side of each street has, by the rules and the master. */
public final class StreetPatterns {
    private final CalendarPeriod period;
    private final AllowedDays allowed;
    private final ChosenDays.@Nullable SegmentDays[] chosen;
    private final Map<List<Object>, DayPattern> nearest = new HashMap<>();
    private final BitSet undecided = new BitSet();

    public StreetPatterns(ProgramStreets streets, StreetSelection selection, WorkCalendar calendar) {
        period = calendar.period();
        allowed = new AllowedDays(streets, selection, calendar);
        chosen = spread(calendar.chosen().on(streets.network()), streets.network());
    }

    /** A street that is new since the days were chosen is like the nearest that has some. */
    private static ChosenDays.@Nullable SegmentDays[] spread(ChosenDays.@Nullable SegmentDays[] days, Network network) {
        Deque<Integer> next = IntStream.range(0, days.length)
                .filter(segment -> days[segment] != null)
                .boxed()
                .collect(Collectors.toCollection(ArrayDeque::new));
        ChosenDays.SegmentDays any = next.isEmpty() ? null : days[next.element()];
        while (!next.isEmpty()) {
            int segment = next.remove();
            Segment own = network.segments().get(segment);
            Stream.of(own.from(), own.to())
                    .flatMap(junction -> network.arms(junction).stream())
                    .filter(arm -> days[arm.segment()] == null)
                    .forEach(arm -> {
                        days[arm.segment()] = days[segment];
                        next.add(arm.segment());
                    });
        }
        IntStream.range(0, days.length)
                .filter(segment -> days[segment] == null)
                .forEach(segment -> days[segment] = any);
        return days;
    }

    public DayPattern of(int segment, boolean right) {
        List<DayPattern> choices = allowed.of(segment, right);
        if (choices.size() == 1) {
            return choices.get(0);
        }
        ChosenDays.SegmentDays own = chosen[segment];
        DayPattern wanted =
                own == null ? allowed.today(segment, right) : own.of(right).size() > 0 ? own.of(right) : own.of(!right);
        if (wanted == null) {
            undecided.set(segment);
            return DayPattern.NEVER;
        }
        return nearest.computeIfAbsent(List.of(choices, wanted), unused -> period.nearest(choices, wanted));
    }

    /** By how much its load differs from the program's, as the tickets show. */
    double loadFactor(int segment) {
        ChosenDays.SegmentDays own = chosen[segment];
        return own == null ? 1 : own.loadFactor();
    }

    /** How many of the segments asked about may have several patterns, of which none has been chosen. */
    int undecided() {
        return undecided.cardinality();
    }
}
