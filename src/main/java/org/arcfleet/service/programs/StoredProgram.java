package org.arcfleet.service.programs;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import jakarta.ws.rs.core.EntityTag;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import org.arcfleet.program.Program;
import org.arcfleet.program.read.ProgramReader;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.background.FailureKinds;
import org.arcfleet.service.programs.NightlySchedule.Slot;
import org.hibernate.annotations.DynamicUpdate;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A program as its author wrote it, and the place that its schedule has reached. */
@Entity
@DynamicUpdate
@Table(name = "programs")
public class StoredProgram extends PanacheEntityBase {
    /** Fired in a transaction that stores or deletes one. */
    public record Saved() {}

    @Id
    public String name;

    public String network;
    public byte[] source;

    /** The pins and priorities that published edits have left. */
    public String edits = "[]";

    /** See {@link StoredMaster}. */
    public @Nullable Long masterId;

    Instant updatedAt;

    @Nullable
    LocalDate lastRunDate;

    @Nullable
    LocalDate nextRunDate;

    @Nullable
    Instant nextRunAt;

    public static StoredProgram named(String name) {
        return StoredProgram.<StoredProgram>findByIdOptional(name)
                .orElseThrow(() -> ApiException.notFound("there is no program " + name));
    }

    public static List<String> namesDueBy(Instant now) {
        return find("select name from StoredProgram where nextRunAt <= ?1 order by nextRunAt", now)
                .project(String.class)
                .list();
    }

    public static Optional<StoredProgram> locked(String name) {
        return findByIdOptional(name, LockModeType.PESSIMISTIC_WRITE);
    }

    public Program program() {
        return ProgramReader.read(source, "program " + name, Map.of(), StoredFiles.asOf(StoredFiles.LATEST));
    }

    public Optional<Program> programIfReadable() {
        try {
            return Optional.of(program());
        } catch (RuntimeException failure) {
            Logger.getLogger(StoredProgram.class)
                    .debugf("The program %s cannot be read: %s", name, FailureKinds.causeUnlessOutage(failure));
            return Optional.empty();
        }
    }

    /** Changes whenever its text does. */
    EntityTag tag() {
        return new EntityTag(DigestUtils.sha256Hex(source).substring(0, 32));
    }

    /** Gives the nightly run that is due, if one is, and moves the schedule past it. The row must be locked. */
    public Optional<Slot> takeDueRun(Instant now) {
        if (nextRunAt == null || nextRunDate == null || nextRunAt.isAfter(now)) {
            return Optional.empty();
        }
        var first = new Slot(nextRunDate, nextRunAt);
        Program program = program();
        Slot due = NightlySchedule.of(program)
                .map(schedule -> schedule.latestDue(first, now))
                .orElse(first);
        lastRunDate = due.date();
        scheduleAfter(now, program);
        return Optional.of(due);
    }

    /** When its next nightly run is due. */
    public @Nullable Instant nextRunAt() {
        return nextRunAt;
    }

    void scheduleAfter(Instant now, Program program) {
        Optional<Slot> next = NightlySchedule.of(program).flatMap(schedule -> schedule.next(now, lastRunDate));
        nextRunDate = next.map(Slot::date).orElse(null);
        nextRunAt = next.map(Slot::at).orElse(null);
    }
}
