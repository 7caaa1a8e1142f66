package org.arcfleet.service.repairs;

import io.quarkus.narayana.jta.QuarkusTransaction;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.conditions.Availability;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.edit.Edits;
import org.arcfleet.planning.edit.Resequencing;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.program.Program;
import org.arcfleet.planning.repair.Repair;
import org.arcfleet.planning.repair.Situation;
import org.arcfleet.service.intake.Revision;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.solver.run.Budget;
import org.arcfleet.solver.run.Progress;
import org.jspecify.annotations.Nullable;

/**
 * A plan that has not gone out, brought up to date with what came while it was solved or was waiting: events, pins, and the
 * removal of vehicles. It warns of the changes to its program that only a new plan can take in.
 */
public record Amendment(Plan plan, Snapshot snapshot, ProgramChanges changes, boolean changed) {
    /** How often a plan is brought up to date before it is published regardless of events. A repair then follows at once. */
    public static final int MAX_TRIES = Repairs.MAX_TRIES;

    /** It reads in transactions of its own. The conditions that the plan was {@code madeUnder} may be unknown. */
    public static Amendment of(StoredPlan state, LoadedNetwork network, Plan plan, @Nullable Conditions madeUnder) {
        ProgramChanges changes = QuarkusTransaction.requiringNew().call(() -> ProgramChanges.since(state));
        Edits edits = changes.edits().within(changes.keptVehicles());
        Program program = edits.applyTo(changes.planned());
        Snapshot snapshot = QuarkusTransaction.requiringNew().call(() -> Snapshot.of(state, program, network, true));
        Conditions conditions = snapshot.conditions()
                .withAbsences(changes.removedVehicles().stream()
                        .map(Conditions.Absence::forGood)
                        .toList());
        Plan amended = plan;
        if (changes.editsChanged()
                && !Availability.of(program.vehicles(), conditions.absences(), plan.start(), plan.start())
                        .isEmpty()) {
            var request = new PlanRequest(network.network(), program, conditions, plan.start());
            amended = Resequencing.of(request, plan, edits, Budget.of(Repairs.SEARCH_TIME), Progress.SILENT);
        }
        if (changes.editsChanged() || !conditions.equals(madeUnder)) {
            var situation = Situation.beforeStart(network.network(), network.matcher(), program, conditions, amended);
            amended = Repair.of(situation, Budget.of(Repairs.SEARCH_TIME))
                    .map(Repair::plan)
                    .orElse(amended);
        }
        amended = changes.warnings().isEmpty() ? amended : amended.withWarnings(changes.warnings());
        return new Amendment(amended, snapshot, changes, !amended.equals(plan));
    }

    /** Whether it may be stored. On the last try, only a change of the program stands in the way. It takes a transaction. */
    public boolean isCurrent(StoredPlan state, boolean lastTry) {
        ProgramChanges now = ProgramChanges.since(state);
        return (lastTry || Revision.current() == snapshot.revision())
                && now.programEdits().equals(changes.programEdits())
                && now.removedVehicles().equals(changes.removedVehicles());
    }

    /** Notes in the plan's state which conditions and edits it holds under. */
    public void noteIn(StoredPlan state) {
        snapshot.noteIn(state);
        state.conditionsAt = snapshot.takenAt();
        state.writeEdits(changes.edits(), changes.programEdits());
    }
}
