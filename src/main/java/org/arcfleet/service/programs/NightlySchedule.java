package org.arcfleet.service.programs;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Optional;
import org.arcfleet.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * When a program's nightly runs are due: at most once on a local date.
 *
 * <p>The cron fields are matched against the clock on the wall, and only then placed in the zone. So a time that the
 * spring change skips happens an hour later, and one that the autumn change repeats happens the first time round.
 */
public final class NightlySchedule {
    private static final CronParser PARSER = new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.UNIX));

    /** The run of one local date. */
    public record Slot(LocalDate date, Instant at) {}

    private final ExecutionTime cron;
    private final ZoneId zone;

    NightlySchedule(String cron, ZoneId zone) {
        this.cron = ExecutionTime.forCron(PARSER.parse(cron));
        this.zone = zone;
    }

    static Optional<NightlySchedule> of(Program program) {
        return Optional.ofNullable(program.runs().schedule()).map(cron -> new NightlySchedule(cron, program.zone()));
    }

    /** The first run after an instant, on a later date than the last run's. */
    Optional<Slot> next(Instant after, @Nullable LocalDate lastRun) {
        // From the day before, whose last hour a clock change may have pushed over midnight.
        LocalDate from = LocalDate.ofInstant(after, zone).minusDays(1);
        if (lastRun != null && !from.isAfter(lastRun)) {
            from = lastRun.plusDays(1);
        }
        Optional<LocalDateTime> time = following(from.atStartOfDay().minusSeconds(1));
        while (time.isPresent() && !slot(time.get()).at().isAfter(after)) {
            time = following(time.get());
        }
        return time.map(this::slot);
    }

    /** The last run that is due by now. Those before it, missed while the service was down, are of no use any more. */
    Slot latestDue(Slot due, Instant now) {
        Slot latest = due;
        for (var next = next(due.at(), due.date());
                next.isPresent() && !next.get().at().isAfter(now);
                next = next(latest.at(), latest.date())) {
            latest = next.get();
        }
        return latest;
    }

    /** Whether the cron fields name several times of day, of which only one will count. */
    boolean namesSeveralTimesADay(Instant now) {
        Optional<LocalDateTime> first =
                following(LocalDate.ofInstant(now, zone).atStartOfDay().minusSeconds(1));
        return first.flatMap(this::following)
                .map(LocalDateTime::toLocalDate)
                .filter(date -> date.equals(first.orElseThrow().toLocalDate()))
                .isPresent();
    }

    private Optional<LocalDateTime> following(LocalDateTime time) {
        return cron.nextExecution(time.atZone(ZoneOffset.UTC)).map(ZonedDateTime::toLocalDateTime);
    }

    private Slot slot(LocalDateTime time) {
        return new Slot(time.toLocalDate(), time.atZone(zone).toInstant());
    }
}
