package org.arcfleet.studies;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Site;
import org.arcfleet.program.SitingQuestion;
import org.arcfleet.program.Vehicle;
import org.arcfleet.program.read.StudyReader;
import org.arcfleet.program.yaml.ProgramValue;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.studies.StudyPlanner.Aim;
import org.arcfleet.studies.report.SitingFigures;
import org.arcfleet.studies.report.SitingFigures.SitingOption;
import org.arcfleet.studies.report.StudyFigures;
import org.arcfleet.studies.resources.DepotShortlist;
import org.arcfleet.studies.resources.DepotShortlist.SiteChoice;
import org.arcfleet.studies.resources.FleetMixSearch;
import org.arcfleet.studies.resources.SiteTravel;
import org.arcfleet.studies.today.StudyFleet;

/** Chooses depots and a fleet by their cost: a short list of sites by driving times, and then plans for fleets at each. */
final class SitingStudy {
    /** So many options keep their plans. */
    static final int KEPT_PLANS = 3;

    private static final int SHORTLISTED = 3;
    private static final int LISTED_OPTIONS = 6;
    private static final int USUAL_TRIALS_PER_TYPE = 4;

    private final SitingQuestion question;
    private final StudyFleet present;
    private final List<Site> candidates = new ArrayList<>();
    private final List<Double> siteCosts = new ArrayList<>();
    private final List<SitingQuestion.TruckOffer> types;
    private final List<Vehicle> models;
    private final SiteTravel travel;
    private final List<PlannedOption> found = new ArrayList<>();
    private int trials;

    private record PlannedOption(SitingOption figures, StudiedPlan outcome) {}

    /** Refuses sites and trucks that the program or the network does not have. */
    SitingStudy(SitingQuestion question, StudyFleet present, Network network, BitSet shut) {
        this.question = question;
        this.present = present;
        try {
            types = question.trucks().isEmpty()
                    ? List.of(new SitingQuestion.TruckOffer(
                            present.vehicles().get(0).id().replaceFirst("-\\d+$", ""),
                            SitingQuestion.USUAL_TRUCK_COST,
                            StudyReader.MAX_FLEET))
                    : question.trucks();
            models = types.stream().map(type -> modelOf(type.like())).toList();
            listCandidates();
            travel = new SiteTravel(network, shut, candidates);
        } catch (BadInputException problem) {
            throw new BadInputException(question.place() + ": " + problem.getMessage(), problem);
        }
    }

    /** A vehicle that the program lists with a count has a number after its id. */
    private Vehicle modelOf(String id) {
        return present.vehicles().stream()
                .filter(vehicle -> vehicle.id().matches(Pattern.quote(id) + "(-\\d+)?"))
                .findFirst()
                .orElseThrow(() -> new BadInputException("no vehicle is called \"" + id + "\". "
                        + ProgramValue.suggestion(
                                id, present.vehicles().stream().map(Vehicle::id).toList())));
    }

    /** A new site is like the first depot. The program's depots are candidates too, at no cost unless the study gives one. */
    private void listCandidates() {
        Site like = present.vehicles().get(0).depot();
        for (SitingQuestion.CandidateSite site : question.sites()) {
            Site known = present.sites().stream()
                    .filter(other -> other.name().equals(site.name()))
                    .findFirst()
                    .orElse(null);
            LonLat at = site.at();
            if ((known == null) == (at == null)) {
                throw new BadInputException(
                        at == null
                                ? "the program has no site \"" + site.name()
                                        + "\", so give its place as at: [LON, LAT]."
                                : "the program has a site \"" + site.name()
                                        + "\" already. Leave its place out, or choose another name.");
            }
            candidates.add(
                    known != null
                            ? known
                            : new Site(
                                    site.name(), requireNonNull(at), like.reloads(), like.serviceTime(), like.open()));
            siteCosts.add(site.cost());
        }
        for (Vehicle vehicle : present.vehicles()) {
            if (!candidates.contains(vehicle.depot())) {
                candidates.add(vehicle.depot());
                siteCosts.add(0.0);
            }
        }
        if (candidates.size() > SitingQuestion.MOST_SITES || question.choose() > candidates.size()) {
            throw new BadInputException(
                    "with the program's depots there are " + candidates.size() + " candidate sites. There must be from "
                            + question.choose() + " to " + SitingQuestion.MOST_SITES + ".");
        }
    }

    /** The plans that are kept go into {@code plans}. */
    SitingFigures choose(
            StudyPlanner bench,
            List<StreetTask> tasks,
            Aim aim,
            PlanScorer scorer,
            StudiedPlan redesigned,
            Budget budget,
            Map<String, Plan> plans) {
        int[] segments = redesigned.plan().routes().stream()
                .flatMapToInt(route -> Arrays.stream(travel.segmentsOf(route)))
                .distinct()
                .sorted()
                .toArray();
        List<SiteChoice> choices = DepotShortlist.of(
                travel,
                segments,
                siteCosts,
                question.choose(),
                hoursCost(redesigned.figures().trips()));
        List<SiteChoice> shortlist = choices.subList(0, Math.min(SHORTLISTED, choices.size()));
        int usualTrials = USUAL_TRIALS_PER_TYPE * (types.size() + shortlist.size() - 1);
        Optional<List<Integer>> best = Optional.empty();
        for (SiteChoice choice : shortlist) {
            var search = new FleetMixSearch(
                    types,
                    mix -> {
                        bench.agenda().say("trying depots and fleets: plan " + (trials + 1));
                        Budget share = BudgetShares.share(
                                budget, 1.0 / Math.max(USUAL_TRIALS_PER_TYPE, usualTrials - trials++));
                        return note(
                                choice,
                                mix,
                                bench.uncut(fleet(choice, mix), tasks, aim, PreviousRoutes.NONE, share),
                                scorer);
                    },
                    () -> bench.agenda().plansThatFit(budget) > 0);
            best.ifPresentOrElse(
                    search::from,
                    () -> search.fromEachType(Math.max(question.choose(), (int)
                            Math.ceil(redesigned.plan().routes().size() * Math.min(4, scorer.strain(redesigned))))));
            best = best.isPresent() ? best : search.best();
        }
        found.sort(Comparator.comparingLong(option -> option.figures.cost()));
        List<StudyFigures.Variant> kept = new ArrayList<>();
        for (PlannedOption option : found.subList(0, Math.min(KEPT_PLANS, found.size()))) {
            String key = "siting-" + (kept.size() + 1);
            plans.put(key, option.outcome.plan());
            kept.add(scorer.variant(
                    key,
                    "Depots and fleet " + (kept.size() + 1),
                    option.figures.fleetInWords() + ", at " + String.join(" and ", option.figures.sites()) + ".",
                    option.outcome));
        }
        return new SitingFigures(
                found.stream().limit(LISTED_OPTIONS).map(PlannedOption::figures).toList(),
                choices.size(),
                trials,
                kept);
    }

    private double hoursCost(double seconds) {
        return question.runs() * question.hourCost() * seconds / 3600;
    }

    /** Each truck goes to the depot that then has the most work for each of its trucks. Sites that are no depots stay. */
    private StudyFleet fleet(SiteChoice choice, List<Integer> mix) {
        List<Site> depots = choice.sites().stream().map(candidates::get).toList();
        int[] based = new int[depots.size()];
        List<Vehicle> vehicles = new ArrayList<>();
        for (int type = 0; type < mix.size(); type++) {
            Vehicle model = models.get(type);
            for (int number = 1; number <= mix.get(type); number++) {
                int depot = IntStream.range(0, based.length)
                        .boxed()
                        .max(Comparator.comparingDouble(each -> choice.shares().get(each) / (based[each] + 0.5)))
                        .orElseThrow();
                based[depot]++;
                Site end = model.end();
                vehicles.add(model.like(
                        types.get(type).like() + "-" + number,
                        depots.get(depot),
                        end != null && candidates.contains(end) ? depots.get(depot) : end));
            }
        }
        return new StudyFleet(
                Stream.concat(depots.stream(), present.sites().stream().filter(site -> !candidates.contains(site)))
                        .toList(),
                vehicles);
    }

    private FleetMixSearch.MixTrial note(SiteChoice choice, List<Integer> mix, StudiedPlan outcome, PlanScorer scorer) {
        long sites =
                Math.round(choice.sites().stream().mapToDouble(siteCosts::get).sum());
        long trucks = Math.round(FleetMixSearch.price(types, mix));
        long hours = Math.round(hoursCost((double) outcome.plan().costSeconds()));
        boolean meets = scorer.meetsServiceLevel(outcome);
        if (meets) {
            found.add(new PlannedOption(
                    new SitingOption(
                            choice.sites().stream()
                                    .map(site -> candidates.get(site).name())
                                    .toList(),
                            IntStream.range(0, mix.size())
                                    .filter(type -> mix.get(type) > 0)
                                    .mapToObj(type -> new SitingFigures.TruckCount(
                                            types.get(type).like(), mix.get(type)))
                                    .toList(),
                            sites + trucks + hours,
                            sites,
                            trucks,
                            hours,
                            outcome.finishSeconds()),
                    outcome));
        }
        return new FleetMixSearch.MixTrial(
                meets,
                scorer.strain(outcome),
                outcome.unserved() > scorer.unservable().size(),
                (double) (sites + trucks + hours));
    }
}
