package org.arcfleet.program.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.util.EnumSet;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DayWordsTest {
    private static String read(String text, String weeks) {
        boolean monthly = weeks.equals("month");
        var period = new CalendarPeriod(
                EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY),
                monthly ? 4 : Integer.parseInt(weeks),
                monthly,
                LocalDate.of(2024, 1, 1),
                EnumSet.allOf(Month.class));
        return DayWords.patterns(text, period).stream()
                .map(pattern -> pattern.days().stream().map(CalendarDay::name).collect(Collectors.joining(" ")))
                .collect(Collectors.joining(" or "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MONDAY                  | 1     | 1-mon
            Tues/Fri                | 1     | 1-tue 1-fri
            MWF                     | 1     | 1-mon 1-wed 1-fri
            TTh                     | 1     | 1-tue 1-thu
            Mon-Wed                 | 1     | 1-mon 1-tue 1-wed
            Di, Fr                  | 1     | 1-tue 1-fri
            miércoles               | 1     | 1-wed
            Mon & Thu or Tue & Fri  | 1     | 1-mon 1-thu or 1-tue 1-fri
            Monday B                | 2     | 2-mon
            every other Friday      | 2     | 1-fri or 2-fri
            first and third Tuesday | month | 1-tue 3-tue
            2nd Mon, 4th Wed        | month | 2-mon 4-wed
            """)
    void readsDaysAsCitiesWriteThem(String text, String weeks, String days) {
        assertThat(read(text, weeks)).isEqualTo(days);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            M-Th     | may be two days or a range
            1st Tue  | weeks: month
            Monday B | weeks: 2
            3        | is not a day
            someday  | is not days
            """)
    void refusesWhatCouldMeanSomethingElse(String text, String message) {
        assertThatThrownBy(() -> read(text, "1")).hasMessageContaining(message);
    }
}
