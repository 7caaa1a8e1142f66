package org.arcfleet.service.repairs;

import io.quarkus.narayana.jta.QuarkusTransaction;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.program.Program;
import org.arcfleet.planning.repair.Repair;
import org.arcfleet.planning.repair.Situation;
import org.arcfleet.service.intake.Revision;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.solver.run.Budget;
import org.jspecify.annotations.Nullable;

/** A plan that has not gone out, brought up to date with the events that came while it was solved or was waiting. */
public record Amendment(Plan plan, Snapshot snapshot, boolean changed) {
    /** How often a plan is brought up to date before it is published regardless. A repair then follows at once. */
    public static final int MAX_TRIES = Repairs.MAX_TRIES;

    /** It reads the conditions in a transaction of its own. Those that it was {@code madeUnder} may be unknown. */
    public static Amendment of(
            StoredPlan state, Program program, LoadedNetwork network, Plan plan, @Nullable Conditions madeUnder) {
        Snapshot snapshot = QuarkusTransaction.requiringNew().call(() -> Snapshot.of(state, program, network, true));
        if (snapshot.conditions().equals(madeUnder)) {
            return new Amendment(plan, snapshot, false);
        }
        var situation =
                Situation.beforeStart(network.network(), network.matcher(), program, snapshot.conditions(), plan);
        return Repair.of(situation, Budget.of(Repairs.SEARCH_TIME))
                .map(repair -> new Amendment(repair.plan(), snapshot, true))
                .orElseGet(() -> new Amendment(plan, snapshot, false));
    }

    /** Whether no event has come since. It takes a transaction. */
    public boolean isCurrent() {
        return Revision.current() == snapshot.revision();
    }

    /** Notes in the plan's state which conditions it holds under. */
    public void noteIn(StoredPlan state) {
        snapshot.noteIn(state);
        state.conditionsAt = snapshot.takenAt();
    }
}
