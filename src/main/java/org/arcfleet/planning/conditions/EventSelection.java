package org.arcfleet.planning.conditions;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventChange;
import org.arcfleet.events.EventOrder;
import org.arcfleet.streets.match.StreetMatcher;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the events that apply to one plan. The {@code plan} command and the service both come here.
 *
 * @param network events that name another network are left out; null accepts all
 * @param program demand for another program is left out; null accepts all
 * @param demandCutOff demand that began after this time waits for the next plan, unless it is urgent
 */
public record EventSelection(
        @Nullable String network, @Nullable String program, Horizon horizon, Instant demandCutOff) {

    /** Accepts the events of every network and program, whenever they came. */
    public static EventSelection during(Horizon horizon) {
        return new EventSelection(null, null, horizon, Instant.MAX);
    }

    /** The conditions that the chosen events set. The matcher is asked for only if there are any, as it takes time to build. */
    public Conditions conditions(Collection<StandingEvent> standing, Supplier<StreetMatcher> matcher) {
        List<Event> chosen = standing.stream()
                .filter(this::applies)
                .map(this::dated)
                .sorted(EventOrder.BY_KEY)
                .toList();
        return chosen.isEmpty() ? Conditions.NONE : EventConditions.of(chosen, matcher.get(), horizon);
    }

    private boolean applies(StandingEvent standing) {
        EventChange change = standing.event().change();
        Instant until = change.until();
        boolean over = change instanceof EventChange.Ended || (until != null && !until.isAfter(horizon.start()));
        boolean canWait = change instanceof EventChange.Demanded demand
                && !demand.isUrgent()
                && standing.begunAt().isAfter(demandCutOff);
        return !over
                && !canWait
                && !(change instanceof EventChange.VehicleReport)
                && agree(change.network(), network)
                && agree(change.program(), program);
    }

    private static boolean agree(@Nullable String named, @Nullable String wanted) {
        return named == null || wanted == null || named.equals(wanted);
    }

    /**
     * Only service after a demand's time meets it. If the sender's clock is so far ahead that the time lies beyond the
     * plan, no service ever would, so the event counts from its arrival.
     */
    private Event dated(StandingEvent standing) {
        Event event = standing.event();
        Instant arrival = standing.earlyArrival();
        return arrival != null && event.time().isAfter(horizon.end()) ? event.at(arrival) : event;
    }
}
