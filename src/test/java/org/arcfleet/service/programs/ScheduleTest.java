package org.arcfleet.service.programs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.arcfleet.service.programs.NightlySchedule.Slot;
import org.arcfleet.service.testing.TownProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    @Test
    void aTimeThatSpringSkipsRunsAnHourLater() {
        assertThat(runs("30 2 * * *", BERLIN, "2027-03-26T12:00:00Z", 3))
                .map(slot -> slot.at().atZone(BERLIN).toOffsetDateTime().toString())
                .containsExactly("2027-03-27T02:30+01:00", "2027-03-28T03:30+02:00", "2027-03-29T02:30+02:00");
    }

    @Test
    void aTimeThatAutumnRepeatsRunsTheFirstTimeRound() {
        assertThat(runs("30 2 * * *", BERLIN, "2027-10-29T12:00:00Z", 3))
                .map(slot -> slot.at().atZone(BERLIN).toOffsetDateTime().toString())
                .containsExactly("2027-10-30T02:30+02:00", "2027-10-31T02:30+02:00", "2027-11-01T02:30+01:00");
    }

    /** Santiago's clocks change at midnight, Nuuk's just before it, and Lord Howe's by half an hour. */
    @ParameterizedTest
    @CsvSource({
        "Europe/Berlin, 30 2 * * *",
        "America/Chicago, 30 1 * * *",
        "America/Chicago, 0 */6 * * *",
        "America/Santiago, 0 0 * * *",
        "America/Nuuk, 30 23 * * *",
        "Australia/Lord_Howe, 15 2 * * *"
    })
    void everyDateOfAYearHasOneRun(ZoneId zone, String cron) {
        List<Slot> runs = runs(cron, zone, "2027-01-01T12:00:00Z", 366);

        LocalDate first = runs.get(0).date();
        assertThat(runs)
                .map(Slot::date)
                .hasSize(366)
                .isEqualTo(first.datesUntil(first.plusDays(366)).toList());
    }

    @Test
    void ofTheRunsMissedOverDaysOnlyTheLastIsMade() {
        StoredProgram program = program("30 2 * * *", BERLIN, Instant.parse("2027-01-01T12:00:00Z"));
        Instant back = Instant.parse("2027-01-05T09:00:00Z");

        assertThat(program.takeDueRun(back)).map(Slot::date).contains(LocalDate.of(2027, 1, 5));
        assertThat(program.takeDueRun(back)).isEmpty();
        assertThat(program.nextRunAt).isEqualTo("2027-01-06T01:30:00Z");
    }

    @Test
    void noticesAScheduleWithSeveralTimesADay() {
        Instant now = Instant.parse("2027-01-01T12:00:00Z");

        assertThat(new NightlySchedule("30 2,14 * * *", BERLIN).namesSeveralTimesADay(now))
                .isTrue();
        assertThat(new NightlySchedule("30 2 * * 1-5", BERLIN).namesSeveralTimesADay(now))
                .isFalse();
    }

    /** Asks for due runs every quarter of an hour, as the service does every second. */
    private static List<Slot> runs(String cron, ZoneId zone, String from, int count) {
        Instant now = Instant.parse(from);
        StoredProgram program = program(cron, zone, now);
        List<Slot> runs = new ArrayList<>();
        for (int tick = 0; tick < (count + 2) * 96 && runs.size() < count; tick++) {
            now = now.plus(Duration.ofMinutes(15));
            program.takeDueRun(now).ifPresent(runs::add);
        }
        return runs;
    }

    private static StoredProgram program(String cron, ZoneId zone, Instant now) {
        var program = new StoredProgram();
        program.name = "test";
        program.source = TownProgram.plowing("manual", "v")
                .replace("zone: UTC", "zone: " + zone + "\nschedule: \"" + cron + "\"")
                .getBytes(UTF_8);
        program.scheduleAfter(now, program.program());
        return program;
    }
}
