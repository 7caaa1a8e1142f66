package org.arcfleet.studies.resources;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Ranks every choice of p candidate sites by a rough yearly cost (the p-median problem, with the sites' own costs). Each trip is
 * taken to go to its streets and back from the nearest site.
 */
public final class DepotShortlist {
    /** Streets are taken together in up to so many groups, which keeps the count of every choice quick. */
    private static final int MOST_GROUPS = 1000;

    /** A street that no chosen site reaches counts as this many seconds away. */
    private static final double OUT_OF_REACH = 1e6;

    /**
     * Some sites, by their numbers.
     *
     * @param shares for each, the share of the streets that are nearest to it
     */
    public record SiteChoice(List<Integer> sites, List<Double> shares, double roughCost) {}

    private DepotShortlist() {}

    /**
     * The cheapest first.
     *
     * @param secondCost what it costs in a year if every trip is one second longer
     */
    public static List<SiteChoice> of(
            SiteTravel travel, int[] segments, List<Double> siteCosts, int choose, double secondCost) {
        int step = 1 + segments.length / MOST_GROUPS;
        int[] sample = IntStream.range(0, segments.length)
                .filter(index -> index % step == 0)
                .map(index -> segments[index])
                .toArray();
        double whole =
                Math.max(1, Arrays.stream(sample).mapToDouble(travel::metres).sum());
        double[] weights = Arrays.stream(sample)
                .mapToDouble(segment -> travel.metres(segment) / whole)
                .toArray();
        double[][] seconds = IntStream.range(0, siteCosts.size())
                .mapToObj(site -> Arrays.stream(sample)
                        .mapToDouble(segment -> Math.min(OUT_OF_REACH, travel.roundTrip(site, segment)))
                        .toArray())
                .toArray(double[][]::new);
        return IntStream.range(0, 1 << siteCosts.size())
                .filter(bits -> Integer.bitCount(bits) == choose)
                .mapToObj(bits -> priced(
                        BitSet.valueOf(new long[] {bits}).stream().toArray(), seconds, weights, siteCosts, secondCost))
                .sorted(Comparator.comparingDouble(SiteChoice::roughCost))
                .toList();
    }

    private static SiteChoice priced(
            int[] sites, double[][] seconds, double[] weights, List<Double> siteCosts, double secondCost) {
        double[] shares = new double[sites.length];
        double cost = Arrays.stream(sites).mapToDouble(siteCosts::get).sum();
        for (int street = 0; street < weights.length; street++) {
            int nearest = 0;
            for (int index = 1; index < sites.length; index++) {
                nearest = seconds[sites[index]][street] < seconds[sites[nearest]][street] ? index : nearest;
            }
            shares[nearest] += weights[street];
            cost += secondCost * weights[street] * seconds[sites[nearest]][street];
        }
        return new SiteChoice(
                Arrays.stream(sites).boxed().toList(),
                Arrays.stream(shares).boxed().toList(),
                cost);
    }
}
