package org.arcfleet.service.studies;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.program.Study;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.background.FailureKinds;
import org.arcfleet.service.background.RunWatch;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.studies.RouteDesigner;
import org.arcfleet.studies.StudyResult;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Takes a queued study to its end. No transaction is open while it plans. */
@Singleton
class StudyRunner {
    private static final Logger LOG = Logger.getLogger(StudyRunner.class);

    /** A study that kills its process must not go on to kill every planner. */
    private static final int MAX_ATTEMPTS = 3;

    private final NetworkStore networks;
    private final ApiJson json;
    private volatile boolean stopping;

    StudyRunner(NetworkStore networks, ApiJson json) {
        this.networks = networks;
        this.json = json;
    }

    /** Cuts the study in hand short, for another process to make. */
    void stop() {
        stopping = true;
    }

    /** Gives false if the study was cut short and is still to be made. Throws if the database is away. */
    boolean run(UUID id) {
        Optional<StoredStudy> claim = QuarkusTransaction.requiringNew()
                .call(() -> StoredStudy.lockedIfThere(id).filter(StudyRunner::claim));
        if (claim.isEmpty()) {
            return true;
        }
        StoredStudy claimed = claim.get();
        LOG.infof("Studying the routes of %s, as study %s", claimed.program, id);
        try (var watch = new RunWatch((fraction, stage) -> StoredStudy.update(
                "progress = ?1, stage = ?2 where id = ?3 and attempts = ?4 and status = ?5",
                fraction,
                stage,
                id,
                claimed.attempts,
                StudyStatus.SOLVING))) {
            store(claimed, design(claimed, watch));
        } catch (CancellationException cutShort) {
            return !ifStillOurs(claimed, study -> study.status = StudyStatus.QUEUED);
        } catch (BadInputException problem) {
            fail(claimed, problem.getMessage());
        } catch (OutOfMemoryError problem) {
            fail(claimed, "the planner ran out of memory. Give it more, such as with JAVA_OPTS=-Xmx8g.");
        } catch (RuntimeException | StackOverflowError | AssertionError defect) {
            if (defect instanceof RuntimeException outage && FailureKinds.isOutage(outage)) {
                throw outage;
            }
            LOG.errorf(defect, "The run of study %s broke", id);
            fail(claimed, "the planner failed: " + FailureKinds.cause(defect));
        }
        return true;
    }

    private static boolean claim(StoredStudy study) {
        if (study.status.isPending() && study.attempts >= MAX_ATTEMPTS) {
            study.finish(StudyStatus.FAILED, "the study was begun " + MAX_ATTEMPTS + " times, and cut short each time");
        } else if (study.status.isPending()) {
            study.attempts++;
            study.status = StudyStatus.SOLVING;
        }
        return study.status.isPending();
    }

    /** It takes half of the cores, and leaves the others to plans and repairs. */
    private StudyResult design(StoredStudy claimed, RunWatch watch) {
        watch.report(0, "loading the network");
        StudyContent content = QuarkusTransaction.requiringNew().call(() -> StudyContent.of(claimed.id));
        Study study = content.study();
        var designer = new RouteDesigner(
                networks.version(claimed.network, claimed.networkVersion).network(),
                content.program(claimed.program),
                study,
                claimed.requestedAt);
        Budget budget = Budget.of(study.searchTime()).cancelledWhen(() -> stopping || watch.isUnwanted());
        return designer.design(budget.withThreads((budget.threads() + 1) / 2), watch);
    }

    private void store(StoredStudy claimed, StudyResult design) {
        List<StudyPlan> plans = design.plans().entrySet().stream()
                .map(plan -> StudyPlan.of(claimed.id, plan.getKey(), plan.getValue()))
                .toList();
        ifStillOurs(claimed, study -> {
            StudyPlan.persist(plans);
            StudyContent.of(study.id).figures = json.write(design.figures());
            study.conclusions = json.write(design.figures().conclusions());
            study.finish(StudyStatus.DONE, null);
        });
    }

    private static void fail(StoredStudy claimed, @Nullable String reason) {
        LOG.warnf("Study %s of %s failed: %s", claimed.id, claimed.program, reason);
        ifStillOurs(claimed, study -> study.finish(StudyStatus.FAILED, reason));
    }

    /** Changes the study in one transaction, unless it has been cancelled, deleted or taken over since the claim. */
    private static boolean ifStillOurs(StoredStudy claimed, Consumer<StoredStudy> change) {
        return QuarkusTransaction.requiringNew().call(() -> {
            Optional<StoredStudy> ours = StoredStudy.lockedIfThere(claimed.id)
                    .filter(study -> study.status == StudyStatus.SOLVING && study.attempts == claimed.attempts);
            ours.ifPresent(change);
            return ours.isPresent();
        });
    }
}
