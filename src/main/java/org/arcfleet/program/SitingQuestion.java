package org.arcfleet.program;

import java.util.List;
import java.util.function.BiFunction;
import org.arcfleet.program.yaml.ProgramMapping;
import org.arcfleet.program.yaml.ProgramValue;
import org.arcfleet.streets.LonLat;
import org.jspecify.annotations.Nullable;

/**
 * Which depots to have, and how many trucks of each type. Costs are for a year, in any one currency.
 *
 * @param place where the study asks it, for messages
 * @param choose how many depots
 * @param sites the candidates besides the program's depots, and what those cost
 * @param trucks empty for one type, like the program's first vehicle
 * @param hourCost that of one vehicle's working hour
 * @param runs how often the routes are driven in a year
 */
public record SitingQuestion(
        String place, int choose, List<CandidateSite> sites, List<TruckOffer> trucks, double hourCost, double runs) {
    public static final int MOST_SITES = 16;
    private static final int MOST_TYPES = 4;
    private static final int MOST_TRUCKS = 500;
    private static final double MOST_COST = 1e12;

    /** What a truck is taken to cost in a year, and in an hour, and how often routes are driven, if the study does not say. */
    public static final double USUAL_TRUCK_COST = 30_000;

    private static final double USUAL_HOUR_COST = 80;
    private static final double USUAL_RUNS = 50;

    /** With no place, it is one of the program's sites. */
    public record CandidateSite(String name, @Nullable LonLat at, double cost) {}

    /** A type of truck, which is like the program's vehicle of this id. */
    public record TruckOffer(String like, double cost, int most) {}

    public static SitingQuestion read(ProgramValue value) {
        ProgramMapping keys = value.fields("choose", "sites", "trucks", "hourCost", "runs");
        return new SitingQuestion(
                value.place(),
                keys.or("choose", 1, count -> count.wholeNumber(1, MOST_SITES)),
                keys.or("sites", List.of(), sites -> named(sites, MOST_SITES, SitingQuestion::site)),
                keys.or("trucks", List.of(), trucks -> named(trucks, MOST_TYPES, SitingQuestion::truck)),
                keys.or("hourCost", USUAL_HOUR_COST, cost -> cost.number(0, MOST_COST)),
                keys.or("runs", USUAL_RUNS, runs -> runs.number(0, 10_000)));
    }

    static <T> List<T> named(ProgramValue mapping, int most, BiFunction<String, ProgramValue, T> reader) {
        if (mapping.entries().size() > most) {
            throw mapping.refusal("there may be at most " + most + " of these");
        }
        return mapping.entries().entrySet().stream()
                .map(entry -> reader.apply(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static CandidateSite site(String name, ProgramValue value) {
        ProgramMapping keys = value.fields("at", "cost");
        return new CandidateSite(
                name,
                keys.optional("at", ProgramValue::lonLat),
                keys.or("cost", 0.0, cost -> cost.number(0, MOST_COST)));
    }

    private static TruckOffer truck(String like, ProgramValue value) {
        ProgramMapping keys = value.fields("cost", "most");
        return new TruckOffer(
                like,
                keys.or("cost", USUAL_TRUCK_COST, cost -> cost.number(0, MOST_COST)),
                keys.or("most", MOST_TRUCKS, most -> most.wholeNumber(1, MOST_TRUCKS)));
    }
}
