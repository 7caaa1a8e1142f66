package org.arcfleet.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.arcfleet.common.Budget;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.studies.report.StudyFigures;

/** Tries a study's changes of depots, each beside the sites as they are. */
final class DepotChanges {
    /** The shares of the study's time. */
    private static final double EACH_CHANGE = 4;

    private static final double SECOND_LOOK = 2;

    private final List<DepotCase> cases;
    private final List<StudiedPlan> outcomes = new ArrayList<>();

    DepotChanges(List<DepotCase> cases) {
        this.cases = cases;
    }

    double weight() {
        return cases.isEmpty() ? 0 : EACH_CHANGE * cases.size() + SECOND_LOOK;
    }

    /**
     * Plans each change, for as long as there is time. A change may win only because its search went further. So the sites as they are
     * then get to start from its routes, and their best plan comes back.
     */
    StudiedPlan tryAgainst(StudiedPlan asTheyAre, FleetRedesign redesign) {
        StudyAgenda agenda = redesign.bench().agenda();
        for (DepotCase change : cases) {
            Budget budget = agenda.begin("trying the depots: " + change.title(), EACH_CHANGE);
            if (!agenda.hasTimeForAPlan()) {
                break;
            }
            outcomes.add(redesign.of(change.fleet(), asTheyAre, budget));
        }
        if (outcomes.isEmpty()) {
            return asTheyAre;
        }
        Budget budget = agenda.begin("trying the sites as they are again", SECOND_LOOK);
        StudiedPlan rival = outcomes.stream().reduce(redesign::better).orElseThrow();
        return asTheyAre.isWorseThan(rival, redesign.bench().program()) && agenda.hasTimeForAPlan()
                ? redesign.improved(asTheyAre, rival, budget)
                : asTheyAre;
    }

    /** The figures of the changes that were planned. Their plans go into {@code plans}, and the other changes into {@code absent}. */
    List<StudyFigures.Variant> variants(
            PlanScorer scorer, Map<String, Plan> plans, List<StudyFigures.AbsentPlan> absent) {
        List<StudyFigures.Variant> variants = new ArrayList<>();
        for (int index = 0; index < cases.size(); index++) {
            DepotCase change = cases.get(index);
            String key = "depots-" + (index + 1);
            long namesakes = cases.stream()
                    .filter(other -> other.title().equals(change.title()))
                    .count();
            String title = change.title() + (namesakes > 1 ? " (" + (index + 1) + ")" : "");
            if (index < outcomes.size()) {
                plans.put(key, outcomes.get(index).plan());
                variants.add(scorer.variant(key, title, change.description(), outcomes.get(index)));
            } else {
                absent.add(new StudyFigures.AbsentPlan(key, title, "The time ran out. Allow more."));
            }
        }
        return variants;
    }
}
