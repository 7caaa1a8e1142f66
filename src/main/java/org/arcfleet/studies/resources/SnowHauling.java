package org.arcfleet.studies.resources;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.program.HaulingQuestion;
import org.arcfleet.program.Site;
import org.arcfleet.solver.lp.GeneralizedAssignment;
import org.arcfleet.streets.Network;
import org.arcfleet.studies.report.HaulingFigures;

/**
 * Gives each sector one disposal site, at the least cost for a season (the snow disposal assignment of Campbell and Langevin). All
 * sectors are loaded at once, so their blowers together must keep within a site's hourly limit.
 */
public final class SnowHauling {
    private static final int MOST_BRANCHES = 20_000;

    private final HaulingQuestion question;
    private final SiteTravel travel;

    /** One route's streets: their snow, and by site, the mean seconds for the drive there and back. */
    public record SnowSector(String name, double volume, List<Double> roundTrips) {}

    public SnowHauling(HaulingQuestion question, Network network, BitSet shut) {
        this.question = question;
        List<Site> sites = question.sites().stream()
                .map(site -> new Site(site.name(), site.at(), false, Duration.ZERO, List.of()))
                .toList();
        try {
            travel = new SiteTravel(network, shut, sites);
        } catch (BadInputException problem) {
            throw new BadInputException(question.place() + ": " + problem.getMessage(), problem);
        }
    }

    /** Each route is a sector. Routes that share a street share its snow. */
    public HaulingFigures of(Plan plan, Budget budget) {
        Map<Integer, Integer> sharers = new HashMap<>();
        plan.routes()
                .forEach(route -> Arrays.stream(travel.segmentsOf(route))
                        .forEach(segment -> sharers.merge(segment, 1, Integer::sum)));
        List<SnowSector> sectors = new ArrayList<>();
        for (Route route : plan.routes()) {
            int[] segments = travel.segmentsOf(route);
            IntToDoubleFunction own = segment -> travel.metres(segment) / sharers.getOrDefault(segment, 1);
            double metres = Arrays.stream(segments).mapToDouble(own).sum();
            sectors.add(new SnowSector(
                    route.vehicle(),
                    question.perKm() * metres / 1000,
                    IntStream.range(0, question.sites().size())
                            .mapToObj(site -> Arrays.stream(segments)
                                            .mapToDouble(segment ->
                                                    own.applyAsDouble(segment) * travel.roundTrip(site, segment))
                                            .sum()
                                    / Math.max(1, metres))
                            .toList()));
        }
        return assign(question, sectors, budget);
    }

    public static HaulingFigures assign(HaulingQuestion question, List<SnowSector> sectors, Budget budget) {
        List<HaulingQuestion.DisposalSite> sites = question.sites();
        double[][] costs = sectors.stream()
                .map(sector -> IntStream.range(0, sites.size())
                        .mapToDouble(site -> cost(question, sector, site))
                        .toArray())
                .toArray(double[][]::new);
        var hourly = new GeneralizedAssignment.SharedRoom(
                Collections.nCopies(sectors.size(), question.loading()),
                sites.stream()
                        .map(site -> requireNonNullElse(site.perHour(), Double.POSITIVE_INFINITY))
                        .toList());
        var seasonal = new GeneralizedAssignment.SharedRoom(
                sectors.stream().map(SnowSector::volume).toList(),
                sites.stream()
                        .map(site -> requireNonNullElse(site.perSeason(), Double.POSITIVE_INFINITY))
                        .toList());
        GeneralizedAssignment.JobAssignment found =
                GeneralizedAssignment.solve(costs, List.of(hourly, seasonal), MOST_BRANCHES, budget);
        List<HaulingFigures.HauledSector> hauled = new ArrayList<>();
        for (int site : found.takers()) {
            SnowSector sector = sectors.get(hauled.size());
            double cycle = cycleSeconds(question, sector, site);
            hauled.add(new HaulingFigures.HauledSector(
                    sector.name,
                    sites.get(site).name(),
                    Math.round(sector.volume),
                    Math.round(cycle),
                    (int) Math.ceil(cycle / loadingSeconds(question) - 1e-9),
                    Math.round(cost(question, sector, site))));
        }
        return new HaulingFigures(
                hauled,
                sites.stream().map(site -> use(site, hauled, question)).toList(),
                hauled.stream().mapToInt(HaulingFigures.HauledSector::trucks).sum(),
                hauled.stream().mapToLong(HaulingFigures.HauledSector::cost).sum(),
                hauled.size() == sectors.size() ? null : whyNone(question, hourly, seasonal, found.proven()));
    }

    private static double loadingSeconds(HaulingQuestion question) {
        return 3600 * question.truck() / question.loading();
    }

    private static double cycleSeconds(HaulingQuestion question, SnowSector sector, int site) {
        return loadingSeconds(question)
                + sector.roundTrips.get(site)
                + (double) question.unloading().toSeconds();
    }

    private static double cost(HaulingQuestion question, SnowSector sector, int site) {
        return sector.volume
                * (question.sites().get(site).cost()
                        + question.hourCost() * cycleSeconds(question, sector, site) / 3600 / question.truck());
    }

    private static HaulingFigures.DisposalUse use(
            HaulingQuestion.DisposalSite site, List<HaulingFigures.HauledSector> hauled, HaulingQuestion question) {
        LongSummaryStatistics own = hauled.stream()
                .filter(sector -> sector.site().equals(site.name()))
                .mapToLong(HaulingFigures.HauledSector::volume)
                .summaryStatistics();
        return new HaulingFigures.DisposalUse(
                site.name(),
                Math.round(question.loading() * (double) own.getCount()),
                site.perHour(),
                own.getSum(),
                site.perSeason());
    }

    private static String whyNone(
            HaulingQuestion question,
            GeneralizedAssignment.SharedRoom hourly,
            GeneralizedAssignment.SharedRoom seasonal,
            boolean proven) {
        double blowers = hourly.limits().stream()
                .mapToDouble(limit -> Math.floor(limit / question.loading()))
                .sum();
        double snow = seasonal.needs().stream().mapToDouble(volume -> volume).sum();
        double room = seasonal.limits().stream().mapToDouble(volume -> volume).sum();
        if (blowers < hourly.needs().size()) {
            return String.format(
                    Locale.ROOT,
                    "The sites' hourly limits keep up with %.0f blowers, and there are %d sectors.",
                    blowers,
                    hourly.needs().size());
        }
        if (room < snow) {
            return String.format(
                    Locale.ROOT, "The sites hold %,.0f m³ in a season, and the sectors have %,.0f m³.", room, snow);
        }
        return proven
                ? "Whole sectors do not fit into the sites that they can reach, under both limits. Try more and smaller routes."
                : "No assignment was found in the time, though there may be one.";
    }
}
