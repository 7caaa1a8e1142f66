package org.arcfleet.service.background;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The part of a plan's or a study's row that belongs to its run: the job that a {@link JobRunner} takes from the queue to its end. */
@MappedSuperclass
public abstract class StoredRun extends PanacheEntityBase {
    @Id
    public UUID id;

    public String program;

    /** How often the run has begun. A replica that finds another number here has had its run taken over. */
    private int attempts;

    /** From 0 to 1. */
    public double progress;

    public @Nullable String stage;
    public Instant requestedAt;
    public @Nullable Instant finishedAt;

    /** Whether the run has yet to end. */
    public abstract boolean isPending();

    /** Whether a replica has taken the run, and has not ended it. */
    public abstract boolean isSolving();

    protected abstract void markSolving();

    protected abstract void markQueued();

    protected abstract void fail(@Nullable String why, Instant now);

    protected void noteEnd(Instant now) {
        stage = null;
        finishedAt = now;
    }

    int attempts() {
        return attempts;
    }

    void begin() {
        attempts++;
        markSolving();
    }
}
