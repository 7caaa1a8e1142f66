package org.arcfleet.studies.resources;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.program.HaulingQuestion;
import org.arcfleet.program.SitingQuestion;
import org.arcfleet.streets.LonLat;
import org.arcfleet.studies.report.HaulingFigures;
import org.junit.jupiter.api.Test;

class ResourcesTest {
    /** A truck of 20 m³ is loaded in 3 minutes, and unloads in 5. */
    private static HaulingQuestion hauling(List<HaulingQuestion.DisposalSite> sites) {
        return new HaulingQuestion("study", sites, 1, 400, 20, Duration.ofMinutes(5), 60);
    }

    private static HaulingQuestion.DisposalSite site(int number, double perHour, double perSeason, double cost) {
        return new HaulingQuestion.DisposalSite("site " + number, new LonLat(0, 0), perHour, perSeason, cost);
    }

    @Test
    void enoughTrucksKeepTheBlowerBusy() {
        var sector = new SnowHauling.SnowSector("north", 2000, List.of(720.0));

        HaulingFigures figures =
                SnowHauling.assign(hauling(List.of(site(0, 400, 2000, 0.5))), List.of(sector), Budget.ofIterations(1));

        // A cycle is 3 + 12 + 5 minutes, and 100 loads cost 20 each.
        assertThat(figures.sectors())
                .containsExactly(new HaulingFigures.HauledSector("north", "site 0", 2000, 1200, 7, 2000 + 1000));
    }

    @Test
    void sectorsGoToTheCheapestSitesThatHoldThem() {
        int fitted = 0;
        for (int seed = 0; seed < 40; seed++) {
            var random = new Random(seed * 7919L);
            List<HaulingQuestion.DisposalSite> sites = IntStream.range(0, 3)
                    .mapToObj(number ->
                            site(number, 400 + random.nextInt(1200), 2000 + random.nextInt(6000), random.nextInt(3)))
                    .toList();
            List<SnowHauling.SnowSector> sectors = IntStream.range(0, 5)
                    .mapToObj(number -> new SnowHauling.SnowSector(
                            "" + number,
                            20 * (50 + random.nextInt(150)),
                            random.ints(3, 1, 40)
                                    .mapToObj(minutes -> 60.0 * minutes)
                                    .toList()))
                    .toList();
            double least = Double.POSITIVE_INFINITY;
            for (int code = 0; code < 243; code++) {
                double[] hourly = new double[3];
                double[] seasonal = new double[3];
                double cost = 0;
                for (int sector = 0, rest = code; sector < 5; sector++, rest /= 3) {
                    double volume = sectors.get(sector).volume();
                    hourly[rest % 3] += 400;
                    seasonal[rest % 3] += volume;
                    cost += volume * sites.get(rest % 3).cost()
                            + volume
                                    / 20
                                    * (8 + sectors.get(sector).roundTrips().get(rest % 3) / 60);
                }
                boolean fits = IntStream.range(0, 3)
                        .allMatch(site -> hourly[site] <= sites.get(site).perHour()
                                && seasonal[site] <= sites.get(site).perSeason());
                least = fits ? Math.min(least, cost) : least;
            }

            HaulingFigures figures = SnowHauling.assign(hauling(sites), sectors, Budget.ofIterations(1));

            assertThat(figures.whyNone() == null ? (double) figures.cost() : Double.POSITIVE_INFINITY)
                    .as("seed %d", seed)
                    .isEqualTo(least);
            fitted += figures.whyNone() == null ? 1 : 0;
        }
        assertThat(fitted).isBetween(10, 35);
    }

    /** Here a fleet meets the service level if its trucks' outputs add up to the work. */
    @Test
    void theMixIsTheCheapestOrNearlyAfterFewTrials() {
        double excess = 0;
        for (int seed = 0; seed < 200; seed++) {
            var random = new Random(seed * 7919L);
            double[] output = {1, 1.2 + random.nextDouble()};
            List<SitingQuestion.TruckOffer> types = List.of(
                    new SitingQuestion.TruckOffer("small", 100, 50),
                    new SitingQuestion.TruckOffer(
                            "large", 100 * output[1] * (0.8 + 0.4 * random.nextDouble()), 1 + random.nextInt(12)));
            double work = 2 + 15 * random.nextDouble();
            Function<List<Integer>, FleetMixSearch.MixTrial> trial = mix -> {
                double strain = work / (mix.get(0) * output[0] + mix.get(1) * output[1]);
                return new FleetMixSearch.MixTrial(
                        strain <= 1,
                        strain,
                        false,
                        mix.get(0) * types.get(0).cost()
                                + mix.get(1) * types.get(1).cost());
            };
            double least = IntStream.rangeClosed(0, types.get(1).most())
                    .boxed()
                    .flatMap(
                            large -> IntStream.rangeClosed(0, 20).mapToObj(small -> trial.apply(List.of(small, large))))
                    .filter(FleetMixSearch.MixTrial::meets)
                    .mapToDouble(FleetMixSearch.MixTrial::cost)
                    .min()
                    .orElseThrow();
            List<List<Integer>> tried = new ArrayList<>();
            var search = new FleetMixSearch(
                    types,
                    mix -> {
                        tried.add(mix);
                        return trial.apply(mix);
                    },
                    () -> true);

            search.fromEachType(4);

            double ratio = trial.apply(search.best().orElseThrow()).cost() / least;
            assertThat(ratio).as("seed %d", seed).isBetween(1.0, 1.08);
            assertThat(tried).doesNotHaveDuplicates().hasSizeLessThan(40);
            excess += ratio - 1;
        }
        assertThat(excess / 200).isLessThan(0.005);
    }
}
