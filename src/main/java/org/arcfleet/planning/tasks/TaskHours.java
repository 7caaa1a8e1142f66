package org.arcfleet.planning.tasks;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.DailyHours;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.program.Program;
import org.arcfleet.program.RuleKey;
import org.arcfleet.program.ServiceRule;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.solver.model.TimeWindows;

/** When tasks may be served in one plan, by their rules' windows and bans, their demand and their deadlines. */
final class TaskHours {
    private final Program program;
    private final Horizon horizon;
    private final Map<List<DailyHours>, TimeWindows> hoursOf = new HashMap<>();

    /** By how many days a holiday has put the plan's work off. A window for the usual day moves with it. */
    private final List<Long> delays;

    TaskHours(Program program, Horizon horizon) {
        this.program = program;
        this.horizon = horizon;
        WorkCalendar calendar = program.work().calendar();
        delays = calendar == null
                ? List.of()
                : calendar.usualDates(horizon.date()).stream()
                        .map(usual -> ChronoUnit.DAYS.between(usual, horizon.date()))
                        .filter(delay -> delay > 0)
                        .toList();
    }

    /** The hours of each time that the segment is served. Demand for other hours than those adds a time. */
    List<TimeWindows> rounds(ServiceRule rule, SegmentRequests.Request request, int priority) {
        TimeWindows allowed = allowed(rule, rule.getOr(RuleKey.WINDOWS, List.of()));
        List<TimeWindows> rounds = new ArrayList<>();
        ServiceRule.Repeat repeat = rule.get(RuleKey.REPEAT);
        if (repeat == null) {
            rounds.add(allowed);
        } else {
            long period = Horizon.ticks(repeat.every());
            for (int round = 0; round < repeat.times(); round++) {
                rounds.add(allowed.and(TimeWindows.between(round * period, (round + 1) * period)));
            }
        }
        rounds.set(0, due(rounds.get(0), priority));
        for (TimeWindows window : request.windows) {
            int round = 0;
            while (round < rounds.size() && rounds.get(round).and(window).isEmpty()) {
                round++;
            }
            if (round == rounds.size()) {
                rounds.add(allowed(rule, List.of()));
            }
            rounds.set(round, rounds.get(round).and(window));
        }
        return rounds;
    }

    TimeWindows allowed(ServiceRule rule, List<DailyHours> windows) {
        TimeWindows unbanned = hours(rule.getOr(RuleKey.BANS, List.of())).complement();
        return windows.isEmpty() ? unbanned : hours(withDelays(windows)).and(unbanned);
    }

    TimeWindows due(TimeWindows hours, int priority) {
        Duration deadline = program.work().deadlines().get(priority);
        return deadline == null ? hours : hours.and(TimeWindows.between(0, Horizon.ticks(deadline)));
    }

    private TimeWindows hours(List<DailyHours> daily) {
        return hoursOf.computeIfAbsent(daily, horizon::hours);
    }

    private List<DailyHours> withDelays(List<DailyHours> windows) {
        return delays.isEmpty()
                ? windows
                : Stream.concat(
                                windows.stream(),
                                delays.stream()
                                        .flatMap(delay -> windows.stream()
                                                .map(window -> new DailyHours(
                                                        window.days().stream()
                                                                .map(day -> day.plus(delay))
                                                                .collect(Collectors.toSet()),
                                                        window.from(),
                                                        window.until()))))
                        .toList();
    }
}
