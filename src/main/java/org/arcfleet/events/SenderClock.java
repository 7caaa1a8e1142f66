package org.arcfleet.events;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Dates one vehicle's reports, whose clock may be wrong. Give it the reports in the order of their stated times.
 *
 * <p>A report cannot have been made after it arrived, so one that says so is put back. There are two exceptions, which let a
 * plan be simulated faster than life: a report that follows closely on the one before, and a report about a route that is
 * still to come. Reports from one wrong clock are all put back by the same <em>lead</em>, and so keep their intervals.
 */
public final class SenderClock {
    /** A clock may be this far off and still count as right. */
    public static final Duration TOLERANCE = Duration.ofMinutes(5);

    /** One of the vehicle's routes: its number, its start, and the hours in which reports are matched to it. */
    public record RouteHours(long assignment, Instant start, Instant from, Instant until) {
        boolean contain(Instant time) {
            return !time.isBefore(from) && !time.isAfter(until);
        }
    }

    private final List<RouteHours> routes;
    private @Nullable Instant reached;
    private Duration lead;

    /**
     * Takes up a vehicle's clock where earlier reports have left it.
     *
     * @param reached the time of its latest report, if it has one
     * @param lead by how much a report was last put back; zero if none was
     */
    public SenderClock(List<RouteHours> routes, @Nullable Instant reached, Duration lead) {
        this.routes = routes;
        this.reached = reached;
        this.lead = lead;
    }

    /** Whether a time is later than another by more than a right clock can be off. */
    public static boolean isAhead(Instant time, Instant of) {
        return time.isAfter(of.plus(TOLERANCE));
    }

    /** Such as "2 h 05 min", for messages about clocks. */
    public static String inWords(Duration error) {
        long minutes = error.abs().plusSeconds(30).toMinutes();
        if (minutes >= Duration.ofDays(2).toMinutes()) {
            return error.abs().toDays() + " days";
        }
        return minutes < 60
                ? minutes + " min"
                : String.format(Locale.ROOT, "%d h %02d min", minutes / 60, minutes % 60);
    }

    /** The time at which a report counts. It may name the assignment that it is about. */
    public Instant date(Instant stated, @Nullable Integer assignment, Instant arrival) {
        Instant time = isAhead(stated, arrival) ? dateAhead(stated, assignment, arrival) : stated;
        reached = reached == null || time.isAfter(reached) ? time : reached;
        return time;
    }

    private Instant dateAhead(Instant stated, @Nullable Integer assignment, Instant arrival) {
        Instant before = requireNonNullElse(reached, arrival);
        Instant present = before.isAfter(arrival) ? before : arrival;
        Instant asBefore = stated.minus(lead);
        if (!isAhead(before, asBefore) && !isAhead(asBefore, present)) {
            return asBefore;
        }
        if (!isAhead(stated, present) || isAboutLaterRoute(stated, assignment, arrival)) {
            return stated;
        }
        lead = Duration.between(present, stated);
        return present;
    }

    private boolean isAboutLaterRoute(Instant stated, @Nullable Integer assignment, Instant arrival) {
        boolean isOut = routes.stream().anyMatch(route -> route.contain(arrival));
        return routes.stream()
                .filter(route -> assignment == null ? !isOut || route.contain(arrival) : route.assignment == assignment)
                .anyMatch(route -> arrival.isBefore(route.from)
                        ? route.contain(stated)
                        : !isAhead(stated, route.start) && !isAhead(route.start, stated));
    }
}
