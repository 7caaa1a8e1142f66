package org.arcfleet.program;

import java.time.Duration;
import java.util.List;
import org.arcfleet.common.Durations;
import org.arcfleet.program.yaml.ProgramMapping;
import org.arcfleet.program.yaml.ProgramValue;
import org.arcfleet.streets.LonLat;

/**
 * How mail is delivered, and what a carrier's day should be. A vehicle's capacity is its carrier's satchel.
 *
 * @param workday from the start until a carrier is back, office time and break included
 * @param parking the time for leaving the vehicle and getting back into it, once for each park place
 * @param refill the time for filling the satchel, once for each loop
 * @param walkingKmh the speed on foot without delivering
 * @param deliveringKmh the top speed on foot while delivering to one side
 * @param places the only park places or relay boxes; empty to let the planner choose
 */
public record MailSettings(
        Delivery delivery,
        Duration workday,
        @Override Duration office,
        Duration tolerance,
        Remainder remainder,
        Duration longestLoop,
        Duration parking,
        Duration refill,
        double walkingKmh,
        double deliveringKmh,
        List<LonLat> places)
        implements WorkMode {
    public static final MailSettings USUAL = new MailSettings(
            Delivery.COMBINED,
            Duration.ofHours(8),
            Duration.ofHours(2),
            Duration.ofMinutes(15),
            Remainder.REMNANT,
            Duration.ofHours(1),
            Duration.ofMinutes(2),
            Duration.ofMinutes(2),
            4.5,
            3,
            List.of());

    private static final Duration LONGEST_DAY = Duration.ofHours(20);
    private static final Duration HOUR = Duration.ofHours(1);
    private static final int MAX_PLACES = 10_000;

    /** A carrier may work this much longer than the workday, unless the program gives a shift. */
    private static final Duration MOST_OVERTIME = Duration.ofHours(2);

    /** A walker who crosses from side to side gets on at this share of the speed on one side. */
    private static final double ZIGZAG_PACE = 0.6;

    /** The kinds of route. */
    public enum Delivery {
        /** All from the vehicle. */
        CURBLINE,
        /** All from the vehicle, which the carrier leaves for each door. */
        DISMOUNT,

        /** All on foot, in loops from the parked vehicle. */
        PARK_AND_LOOP,
        /** Side streets on foot, and the others from the vehicle. */
        COMBINED,
        /** All on foot, in loops from relay boxes. The carrier rides to the first, walks round the others, and rides back from the first. */
        RELAY
    }

    /** What becomes of the work that does not fill a whole workday. */
    public enum Remainder {
        /** It makes one short route. */
        REMNANT,
        /** The others share it. */
        OVERTIME,
        /** It gets a route of its own, and all routes are equally short. */
        SLACK
    }

    /** For code that deals with work on foot, which only a mail program has. */
    public static MailSettings of(Program program) {
        return (MailSettings) program.mode();
    }

    @Override
    public boolean limitsVehicleLoad() {
        return false;
    }

    @Override
    public Duration usualShift() {
        return workday.plus(MOST_OVERTIME);
    }

    @Override
    public boolean walks() {
        return true;
    }

    @Override
    public boolean isRelay() {
        return delivery == Delivery.RELAY;
    }

    /** The top speed on foot while delivering in this way. */
    public double deliveringKmhFor(ServiceRule.Passes passes) {
        return deliveringKmh * (passes == ServiceRule.Passes.ZIGZAG ? ZIGZAG_PACE : 1);
    }

    public static MailSettings read(ProgramValue value) {
        ProgramMapping mail = value.fields(
                "delivery",
                "workday",
                "office",
                "tolerance",
                "remainder",
                "longestLoop",
                "parking",
                "refill",
                "walkingSpeed",
                "deliverySpeed",
                "places");
        var read = new MailSettings(
                mail.or("delivery", USUAL.delivery, word -> word.choice(Delivery.class)),
                mail.or("workday", USUAL.workday, time -> time.duration(Duration.ofMinutes(10), LONGEST_DAY)),
                mail.or("office", USUAL.office, time -> time.duration(Duration.ZERO, LONGEST_DAY)),
                mail.or("tolerance", USUAL.tolerance, time -> time.duration(Duration.ofMinutes(1), LONGEST_DAY)),
                mail.or("remainder", USUAL.remainder, word -> word.choice(Remainder.class)),
                mail.or("longestLoop", USUAL.longestLoop, time -> time.duration(Duration.ofMinutes(5), LONGEST_DAY)),
                mail.or("parking", USUAL.parking, time -> time.duration(Duration.ofSeconds(1), HOUR)),
                mail.or("refill", USUAL.refill, time -> time.duration(Duration.ZERO, HOUR)),
                mail.or("walkingSpeed", USUAL.walkingKmh, speed -> speed.number(1, 20)),
                mail.or("deliverySpeed", USUAL.deliveringKmh, speed -> speed.number(0.5, 20)),
                mail.or("places", List.of(), places -> places.list(ProgramValue::lonLat)));
        if (read.office.compareTo(read.workday) >= 0) {
            throw value.refusal("an office time of " + Durations.format(read.office)
                    + " leaves nothing of a workday of " + Durations.format(read.workday));
        }
        if (read.places.size() > MAX_PLACES) {
            throw mail.required("places").refusal("a program has at most " + MAX_PLACES + " places");
        }
        return read;
    }
}
