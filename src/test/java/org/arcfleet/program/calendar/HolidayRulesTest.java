package org.arcfleet.program.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HolidayRulesTest {
    private static final LocalDate FIRST = LocalDate.of(2027, 1, 4);

    @ParameterizedTest
    @EnumSource(HolidayRules.OnHoliday.class)
    void eachDaysWorkIsDoneOnceAndNeverEarlyOrOnAHoliday(HolidayRules.OnHoliday rule) {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            var period = new CalendarPeriod(
                    EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.of(1 + random.nextInt(7))),
                    1,
                    false,
                    FIRST,
                    EnumSet.allOf(Month.class));
            Set<LocalDate> holidays = random.ints(random.nextInt(6), 0, 14)
                    .mapToObj(FIRST::plusDays)
                    .collect(Collectors.toSet());
            var rules = new HolidayRules(holidays, rule);
            List<LocalDate> done = new ArrayList<>();
            FIRST.datesUntil(FIRST.plusDays(40))
                    .forEach(date -> rules.madeUpOn(date, period).forEach(usual -> {
                        assertThat(date).isAfterOrEqualTo(usual).isNotIn(holidays);
                        done.add(usual);
                    }));
            assertThat(done)
                    .doesNotHaveDuplicates()
                    .filteredOn(FIRST.plusDays(21)::isAfter)
                    .containsExactlyInAnyOrderElementsOf(FIRST.datesUntil(FIRST.plusDays(21))
                            .filter(date -> period.dayOf(date) != null
                                    && !(rule == HolidayRules.OnHoliday.SKIP && holidays.contains(date)))
                            .toList());
        }
    }
}
