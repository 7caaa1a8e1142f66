package org.arcfleet.studies.resources;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.program.SitingQuestion;

/**
 * Looks for the cheapest numbers of each type of truck that meet a service level, with few trials, since each trial is a plan. It takes
 * for granted that a fleet does not fail where a part of it succeeds.
 */
public final class FleetMixSearch {
    private static final int MOST_SWAPPED = 5;

    /** A fleet is tried if it seems to have at least this share of the output that is needed. */
    private static final double HOPEFUL = 0.95;

    private final List<SitingQuestion.TruckOffer> types;
    private final Function<List<Integer>, MixTrial> trial;
    private final BooleanSupplier hasTime;
    private final Map<List<Integer>, MixTrial> tried = new LinkedHashMap<>();

    /**
     * How a fleet did.
     *
     * @param strain about how many times the allowed time it took
     * @param lacksAType whether some work suited none of its trucks
     * @param cost for a year, with its trucks and their hours
     */
    public record MixTrial(boolean meets, double strain, boolean lacksAType, double cost) {}

    public FleetMixSearch(
            List<SitingQuestion.TruckOffer> types, Function<List<Integer>, MixTrial> trial, BooleanSupplier hasTime) {
        this.types = types;
        this.trial = trial;
        this.hasTime = hasTime;
    }

    /** Tries fleets of one type each, from this size on, and then mixes. */
    public void fromEachType(int size) {
        for (int type = 0; type < types.size(); type++) {
            fit(
                    with(
                            Collections.nCopies(types.size(), 0),
                            type,
                            Math.min(size, types.get(type).most())),
                    type);
        }
        economise();
    }

    /** Tries this fleet, and those near it. */
    public void from(List<Integer> mix) {
        fit(mix, mix.indexOf(Collections.max(mix)));
        economise();
    }

    /** The cheapest that met the service level. */
    public Optional<List<Integer>> best() {
        return tried.entrySet().stream()
                .filter(entry -> entry.getValue().meets)
                .min(Comparator.comparingDouble(entry -> entry.getValue().cost))
                .map(Map.Entry::getKey);
    }

    /** Changes the count of one type in proportion to the strain, until the fleet meets the level with little to spare. */
    private void fit(List<Integer> first, int type) {
        List<Integer> mix = first;
        for (double before = Double.POSITIVE_INFINITY; !tried.containsKey(mix) && hasTime.getAsBoolean(); ) {
            MixTrial outcome = trial.apply(mix);
            tried.put(mix, outcome);
            int change = (int) Math.ceil(size(mix) * (Math.min(2, outcome.strain) - 1));
            if (outcome.meets) {
                List<Integer> fewer = with(mix, type, Math.max(1, mix.get(type) + Math.min(0, change)));
                mix = mustFail(fewer) ? mix : fewer;
            } else if (outcome.lacksAType && mix.contains(0)) {
                mix = with(mix, mix.indexOf(0), 1);
            } else if (outcome.strain < before) {
                mix = grown(mix, type, Math.max(1, change));
            }
            before = outcome.meets || outcome.lacksAType ? Double.POSITIVE_INFINITY : outcome.strain;
        }
    }

    /** By trucks of this type, or of the next of which more can be had. */
    private List<Integer> grown(List<Integer> mix, int type, int more) {
        return IntStream.range(type, type + types.size())
                .map(next -> next % types.size())
                .filter(next -> mix.get(next) < types.get(next).most())
                .mapToObj(next -> with(mix, next, Math.min(types.get(next).most(), mix.get(next) + more)))
                .findFirst()
                .orElse(mix);
    }

    /** Tries the fleets near the best one whose trucks cost less and that seem to have the output, the cheapest first. */
    private void economise() {
        while (hasTime.getAsBoolean()) {
            Optional<List<Integer>> next = best().flatMap(best -> near(best)
                    .filter(mix -> price(types, mix) < price(types, best) && !tried.containsKey(mix) && !mustFail(mix))
                    .filter(mix -> isOneFewer(mix, best)
                            || output(mix) >= HOPEFUL * output(best) * requireNonNull(tried.get(best)).strain)
                    .min(Comparator.comparingDouble(mix -> price(types, mix))));
            if (next.isEmpty()) {
                return;
            }
            tried.put(next.get(), trial.apply(next.get()));
        }
    }

    /** That is always tried, since the last truck may add nothing, as where the farthest street decides. */
    private static boolean isOneFewer(List<Integer> mix, List<Integer> than) {
        return IntStream.range(0, mix.size())
                        .map(type -> Math.abs(mix.get(type) - than.get(type)))
                        .sum()
                == 1;
    }

    /** By the strain on the last fleet of each type alone. Unless all types had one, they are taken to be alike. */
    private double output(List<Integer> mix) {
        double[] perTruck = new double[mix.size()];
        tried.forEach((other, outcome) -> {
            if (other.contains(size(other))) {
                perTruck[other.indexOf(size(other))] = 1 / (size(other) * Math.max(1e-9, outcome.strain));
            }
        });
        return Arrays.stream(perTruck).anyMatch(share -> share == 0)
                ? size(mix)
                : IntStream.range(0, mix.size())
                        .mapToDouble(type -> mix.get(type) * perTruck[type])
                        .sum();
    }

    /** With a few trucks fewer of one type, and a few more of another. */
    private Stream<List<Integer>> near(List<Integer> mix) {
        List<List<Integer>> mixes = new ArrayList<>();
        for (int given = 0; given < types.size(); given++) {
            for (int fewer = 1; fewer <= Math.min(MOST_SWAPPED, mix.get(given)); fewer++) {
                List<Integer> smaller = with(mix, given, mix.get(given) - fewer);
                for (int taken = 0; taken < types.size(); taken++) {
                    for (int more = 0;
                            more <= MOST_SWAPPED
                                    && smaller.get(taken) + more
                                            <= types.get(taken).most();
                            more++) {
                        mixes.add(with(smaller, taken, smaller.get(taken) + more));
                    }
                }
            }
        }
        return mixes.stream().filter(other -> size(other) > 0);
    }

    private boolean mustFail(List<Integer> mix) {
        return tried.entrySet().stream()
                .anyMatch(other -> !other.getValue().meets
                        && IntStream.range(0, mix.size())
                                .allMatch(
                                        type -> mix.get(type) <= other.getKey().get(type)));
    }

    /** What the trucks cost in a year, without their hours. */
    public static double price(List<SitingQuestion.TruckOffer> types, List<Integer> mix) {
        return IntStream.range(0, mix.size())
                .mapToDouble(type -> mix.get(type) * types.get(type).cost())
                .sum();
    }

    private static int size(List<Integer> mix) {
        return mix.stream().mapToInt(count -> count).sum();
    }

    private static List<Integer> with(List<Integer> mix, int type, int count) {
        List<Integer> other = new ArrayList<>(mix);
        other.set(type, count);
        return List.copyOf(other);
    }
}
