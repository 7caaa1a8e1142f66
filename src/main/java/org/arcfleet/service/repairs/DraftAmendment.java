package org.arcfleet.service.repairs;

import io.quarkus.narayana.jta.QuarkusTransaction;
import java.time.Duration;
import java.time.Instant;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.operations.edit.EditedDraft;
import org.arcfleet.operations.edit.Edits;
import org.arcfleet.operations.repair.Repair;
import org.arcfleet.operations.repair.RepairSituation;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.FleetAvailability;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.program.Program;
import org.arcfleet.service.intake.ConditionsRevision;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.plans.StoredPlan;
import org.jspecify.annotations.Nullable;

/**
 * A plan that has not gone out, brought up to date with what came while it was solved or was waiting: events, pins, and the
 * removal of vehicles. It warns of the changes to its program that only a new plan can take in.
 */
public record DraftAmendment(Plan plan, ConditionsSnapshot snapshot, ProgramChanges changes, boolean changed) {
    /** It reads in transactions of its own. The conditions that the plan was {@code madeUnder} may be unknown. */
    public static DraftAmendment of(
            StoredPlan state, LoadedNetwork network, Plan plan, @Nullable Conditions madeUnder, Duration searchTime) {
        ProgramChanges changes = QuarkusTransaction.requiringNew().call(() -> ProgramChanges.since(state));
        Edits edits = changes.edits().within(changes.keptVehicles());
        Program program = edits.applyTo(changes.planned());
        ConditionsSnapshot snapshot =
                QuarkusTransaction.requiringNew().call(() -> ConditionsSnapshot.of(state, program, network, true));
        Conditions conditions = snapshot.conditions()
                .withAbsences(changes.removedVehicles().stream()
                        .map(Conditions.Absence::forGood)
                        .toList());
        Plan amended = plan;
        if (changes.editsChanged()
                && !FleetAvailability.of(program.vehicles(), conditions.absences(), plan.start(), plan.start())
                        .isEmpty()) {
            var request = new PlanRequest(network.network(), program, conditions, plan.start());
            amended = EditedDraft.of(request, plan, edits, Budget.of(searchTime), ProgressListener.SILENT);
        }
        if (changes.editsChanged() || !conditions.equals(madeUnder)) {
            var situation =
                    RepairSituation.beforeStart(network.network(), network.matcher(), program, conditions, amended);
            amended = Repair.of(situation, Budget.of(searchTime))
                    .map(Repair::plan)
                    .orElse(amended);
        }
        amended = changes.warnings().isEmpty() ? amended : amended.withWarnings(changes.warnings());
        return new DraftAmendment(amended, snapshot, changes, !amended.equals(plan));
    }

    /** Whether it may be stored. Once that is overdue, only a change of the program stands in the way. It takes a transaction. */
    public boolean isCurrent(StoredPlan state, boolean overdue) {
        ProgramChanges now = ProgramChanges.since(state);
        return (overdue || ConditionsRevision.current() == snapshot.revision())
                && now.programEdits().equals(changes.programEdits())
                && now.removedVehicles().equals(changes.removedVehicles());
    }

    /** Notes in the plan's state which conditions and edits it holds under. */
    public void noteIn(StoredPlan state, Instant now) {
        snapshot.noteIn(state, now);
        state.conditionsAt = snapshot.takenAt();
        state.writeEdits(changes.edits(), changes.programEdits());
    }
}
