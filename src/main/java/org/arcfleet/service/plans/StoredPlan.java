package org.arcfleet.service.plans;

import io.quarkus.arc.Arc;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.arcfleet.operations.edit.Edits;
import org.arcfleet.operations.storms.PhaseTerms;
import org.arcfleet.program.Program;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.program.read.ProgramReader;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.service.background.StoredRun;
import org.arcfleet.service.programs.StoredEdits;
import org.arcfleet.service.programs.StoredFiles;
import org.arcfleet.service.programs.StoredMaster;
import org.arcfleet.service.programs.StoredProgram;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/**
 * One version of a plan. Its routes are in {@link PlanContent} and {@link StoredRoute}, and the job that makes it is its {@link StoredRun}.
 * Its status changes only through the methods here, and only as {@link PlanStatus} allows.
 */
@Entity
@DynamicUpdate
@Table(name = "plans")
public class StoredPlan extends StoredRun {
    /** Null for a plan made on request. */
    public @Nullable LocalDate nightlyDate;

    @Enumerated(EnumType.STRING)
    private PlanStatus status = PlanStatus.QUEUED;

    /** Why it failed, why it is a draft although its program publishes automatically, or why it is out of date although published. */
    public @Nullable String reason;

    public Instant startsAt;

    /** When the last route ends. */
    public @Nullable Instant endsAt;

    public String network;
    public @Nullable Integer networkVersion;

    public @Nullable String figures;
    public @Nullable UUID supersededBy;

    public @Nullable Instant publishedAt;

    /** For a repair, the plan's first version. */
    public @Nullable UUID original;

    public int version = 1;

    /** For the result of an edit, the plan that was edited. */
    public @Nullable UUID basis;

    /** Whether it is a repair that an operator asked for. */
    public boolean thorough;

    /** When the first version took its demand. Only urgent demand joins later. */
    public @Nullable Instant conditionsAt;

    /** The revision of the conditions that it is known to hold under. */
    public long checkedRevision;

    /** When it must be looked at again although no event has come. */
    public @Nullable Instant recheckAt;

    public @Nullable Instant shiftsEndAt;

    /** Has it looked at again no later than this, if a time is given. */
    public void recheckBy(@Nullable Instant time) {
        if (time != null && (recheckAt == null || time.isBefore(recheckAt))) {
            recheckAt = time;
        }
    }

    /** The id that all versions of this plan share. */
    public UUID firstVersion() {
        return original == null ? id : original;
    }

    /** The version of a plan that is published, if one is. */
    public static Optional<StoredPlan> publishedVersion(UUID firstVersion) {
        return find("(id = ?1 or original = ?1) and status = ?2", firstVersion, PlanStatus.PUBLISHED)
                .firstResultOptional();
    }

    /** A program's published plans whose shifts have not ended by a time. */
    public static List<StoredPlan> outAt(String program, Instant time) {
        return list(
                "program = ?1 and status = ?2 and greatest(endsAt, shiftsEndAt) > ?3 order by startsAt",
                program,
                PlanStatus.PUBLISHED,
                time);
    }

    /** Stores a draft as the version after this one. */
    public StoredPlan persistNextVersion(Instant now) {
        var next = new StoredPlan();
        next.id = UUID.randomUUID();
        next.original = firstVersion();
        next.version = version + 1;
        next.program = program;
        next.network = network;
        next.networkVersion = networkVersion;
        next.startsAt = startsAt;
        next.shiftsEndAt = shiftsEndAt;
        next.conditionsAt = conditionsAt;
        next.requestedAt = now;
        next.markSolving();
        next.becomeDraft(now);
        next.persistAndFlush();
        return next;
    }

    public static UUID parseId(String id) {
        return RequestNames.uuid(id).orElseThrow(() -> absent(id));
    }

    public static StoredPlan withId(UUID id) {
        return StoredPlan.<StoredPlan>findByIdOptional(id).orElseThrow(() -> absent(id));
    }

    /**
     * Loads a plan in order to change it. Until the transaction ends, no one else changes any plan of its program. Take
     * this lock before any vehicle's.
     */
    public static StoredPlan locked(UUID id) {
        SqlRows.query("select program from plans where id = ?", row -> row.getString(1), id)
                .forEach(StoredPlan::lockAllOf);
        return StoredPlan.<StoredPlan>findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE)
                .orElseThrow(() -> absent(id));
    }

    /** Takes the lock of {@link #locked} for a program, which may have no plan yet. */
    public static void lockAllOf(String program) {
        SqlRows.query("select pg_advisory_xact_lock(hashtext('plans'), hashtext(?))", row -> true, program);
    }

    /** The program as it was when the plan was requested, with the plan's edits. */
    public Program readProgram() {
        return readEdits().applyTo(readUneditedProgram());
    }

    public Program readUneditedProgram() {
        return readAsOwn(readProgramSource(), readLastUpload());
    }

    /** Reads a program's text, with the days of the plan's master, and the changes of the storm's phase that it is for. */
    public Program readAsOwn(byte[] source, long lastUpload) {
        PhaseTerms terms = readPhaseTerms();
        Program read = terms == null
                ? ProgramReader.read(source, "program " + program, Map.of(), StoredFiles.asOf(lastUpload))
                : terms.read(source, "program " + program, StoredFiles.asOf(lastUpload));
        return read.work().calendar() == null
                ? read
                : read.withDays(readMaster().map(master -> master.days(json())).orElse(ChosenDays.NONE), readOwed());
    }

    /** The master that its program had when it was requested. */
    public Optional<StoredMaster> readMaster() {
        long master = (Long) readBeside("coalesce(master_id, 0)");
        return StoredMaster.withId(master == 0 ? null : master);
    }

    /** What earlier days have left to it. */
    public Set<WorkCalendar.OwedPass> readOwed() {
        return Set.of(json().read((String) readBeside("coalesce(owed, '[]')"), WorkCalendar.OwedPass[].class));
    }

    public void writeMaster(@Nullable Long master) {
        SqlRows.update("update plan_programs set master_id = ? where plan_id = ?", master, firstVersion());
    }

    public void writeOwed(Set<WorkCalendar.OwedPass> owed) {
        SqlRows.update("update plan_programs set owed = ? where plan_id = ?", json().write(owed), firstVersion());
    }

    /** Null outside a storm. */
    public @Nullable PhaseTerms readPhaseTerms() {
        String terms = (String) readBeside("coalesce(phase_terms, '')");
        return terms.isEmpty() ? null : json().read(terms, PhaseTerms.class);
    }

    public void writePhaseTerms(@Nullable PhaseTerms terms) {
        if (terms != null) {
            SqlRows.update(
                    "update plan_programs set phase_terms = ? where plan_id = ?", json().write(terms), firstVersion());
        }
    }

    private static ApiJson json() {
        return Arc.container().instance(ApiJson.class).get();
    }

    public byte[] readProgramSource() {
        return (byte[]) readBeside("source");
    }

    /** Its program's files are as they were after this upload. */
    public long readLastUpload() {
        return (Long) readBeside("last_upload");
    }

    public Edits readEdits() {
        return StoredEdits.read((String) readBeside("edits"));
    }

    /** The plan's own edits on top of the ones that its program has now. */
    public Edits readEditsOn(Edits ofProgram) {
        return readEdits().rebased(readBaseEdits(), ofProgram);
    }

    /** Replaces its edits. Those that are among the {@code base} ones are its program's, and the others its own. */
    public void writeEdits(Edits edits, Edits base) {
        getEntityManager()
                .createNativeQuery("update plan_programs set edits = ?2, base_edits = ?3 where plan_id = ?1")
                .setParameter(1, firstVersion())
                .setParameter(2, StoredEdits.write(edits))
                .setParameter(3, StoredEdits.write(base))
                .executeUpdate();
    }

    /** Replaces its edits, and keeps which of them are its program's. */
    public void writeOwnEdits(Edits edits) {
        writeEdits(edits, readBaseEdits());
    }

    /** Makes its pins and priorities those of the program's later plans too. */
    public void passEditsOnTo(StoredProgram own) {
        Edits edits = readEditsOn(StoredEdits.read(own.edits));
        own.edits = StoredEdits.write(edits.lasting());
        writeEdits(edits, edits.lasting());
    }

    private Edits readBaseEdits() {
        return StoredEdits.read((String) readBeside("coalesce(base_edits, edits)"));
    }

    private Object readBeside(String column) {
        return getEntityManager()
                .createNativeQuery("select " + column + " from plan_programs where plan_id = ?1")
                .setParameter(1, firstVersion())
                .getSingleResult();
    }

    /** Stores a new plan with its program and edits, which can be large and so are kept out of this row. */
    public void persistWith(byte[] programSource, long lastUpload, Edits edits) {
        persistAndFlush();
        getEntityManager()
                .createNativeQuery(
                        "insert into plan_programs (plan_id, source, edits, last_upload) values (?1, ?2, ?3, ?4)")
                .setParameter(1, id)
                .setParameter(2, programSource)
                .setParameter(3, StoredEdits.write(edits))
                .setParameter(4, lastUpload)
                .executeUpdate();
    }

    public PlanStatus status() {
        return status;
    }

    @Override
    public boolean isPending() {
        return status.isPending();
    }

    @Override
    public boolean isSolving() {
        return status == PlanStatus.SOLVING;
    }

    @Override
    protected void markSolving() {
        become(PlanStatus.SOLVING);
    }

    @Override
    protected void markQueued() {
        become(PlanStatus.QUEUED);
    }

    @Override
    protected void fail(@Nullable String why, Instant now) {
        finish(PlanStatus.FAILED, why, now);
    }

    /** Ends its run, whose routes have been stored. */
    public void becomeDraft(Instant now) {
        finish(PlanStatus.DRAFT, null, now);
    }

    /** Stops its run, or discards it as a draft. */
    public void cancel(@Nullable String why, Instant now) {
        finish(PlanStatus.CANCELLED, why, now);
    }

    public void markPublished(Instant now) {
        become(PlanStatus.PUBLISHED);
        reason = null;
        publishedAt = now;
    }

    public void markWithdrawn() {
        become(PlanStatus.CANCELLED);
        reason = "it was withdrawn after it had been published";
    }

    public void giveWayTo(StoredPlan successor) {
        become(PlanStatus.SUPERSEDED);
        supersededBy = successor.id;
    }

    private void finish(PlanStatus outcome, @Nullable String why, Instant now) {
        become(outcome);
        reason = why;
        noteEnd(now);
    }

    /** A request that the status does not allow has been refused before this, so a wrong change here is a defect. */
    private void become(PlanStatus next) {
        if (!status.mayBecome(next)) {
            throw new IllegalStateException("plan " + id + " cannot go from " + status + " to " + next);
        }
        status = next;
    }

    /** The refusal of an action that its status does not allow. */
    public ApiException refuse(String rule) {
        return ApiException.conflict("the status of plan " + id + " is " + RequestNames.of(status) + ", and " + rule);
    }

    private static ApiException absent(Object id) {
        return ApiException.notFound("there is no plan " + id);
    }
}
