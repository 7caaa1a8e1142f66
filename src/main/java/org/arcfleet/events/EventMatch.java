package org.arcfleet.events;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.match.StreetMatcher;
import org.arcfleet.streets.match.TravelDirection;

/**
 * The streets that an event is about, on one version of a network.
 *
 * @param note why all or part of it matches nothing; empty when all of it matches
 */
public record EventMatch(Set<Arc> arcs, String note) {
    public static EventMatch of(EventChange change, StreetMatcher matcher) {
        if (change instanceof EventChange.Closed closed) {
            return of(closed.extent().where(), closed.extent().direction(), matcher);
        }
        if (change instanceof EventChange.Slowed slowed) {
            return of(slowed.extent().where(), slowed.extent().direction(), matcher);
        }
        if (change instanceof EventChange.Demanded demanded) {
            return of(demanded.where(), TravelDirection.BOTH, matcher);
        }
        return new EventMatch(Set.of(), "");
    }

    public static EventMatch of(StreetReference where, TravelDirection direction, StreetMatcher matcher) {
        try {
            return new EventMatch(matcher.arcs(where, direction), String.join(" ", matcher.explain(where, direction)));
        } catch (BadInputException refusal) {
            // One event that cannot be matched must not cost a whole plan.
            return new EventMatch(Set.of(), Objects.requireNonNullElse(refusal.getMessage(), ""));
        }
    }

    /** Indices in the network, in rising order. */
    public List<Integer> segments() {
        return arcs.stream().map(Arc::segment).distinct().sorted().toList();
    }
}
