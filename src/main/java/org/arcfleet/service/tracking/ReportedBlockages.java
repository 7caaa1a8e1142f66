package org.arcfleet.service.tracking;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventChange;
import org.arcfleet.events.EventMatch;
import org.arcfleet.events.EventReader;
import org.arcfleet.events.EventType;
import org.arcfleet.events.SenderClock;
import org.arcfleet.operations.repair.RepairSituation;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.dispatch.Assignment;
import org.arcfleet.service.intake.Condition;
import org.arcfleet.service.intake.EventStore;
import org.arcfleet.service.intake.StoredEvent;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.ProgramRoster;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.match.TravelDirection;
import org.jspecify.annotations.Nullable;

/**
 * Turns a vehicle's "blocked" into a closure like any other, which an operator can see and reopen. A vehicle can vouch only for
 * what is in front of it, so the closure is near it or on its route, small, short, and on its own network.
 */
@Singleton
class ReportedBlockages {
    private static final String SOURCE = "/arcfleet/blocked";
    private static final int MAX_SUBJECT = 256;
    private static final Duration USUAL_LENGTH = Duration.ofHours(12);
    private static final Duration LONGEST = Duration.ofHours(24);

    /** A street off the route must be this near a fix, and the fix this recent. */
    private static final int NEAR_METRES = 500;

    private static final Duration RECENT = Duration.ofMinutes(30);
    private static final Limit OF_A_REPORT = new Limit(3, 1_500);
    private static final Limit OF_A_VEHICLE = new Limit(10, 5_000);

    /** Either measure will do, since a country road has few and long segments. */
    private record Limit(int segments, int metres) {
        boolean allows(Collection<Segment> closed) {
            return closed.size() <= segments
                    || closed.stream().mapToDouble(Segment::metres).sum() <= metres;
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%d segments or %,d m", segments, metres);
        }
    }

    private final EventStore store;
    private final NetworkStore networks;
    private final ProgramRoster roster;
    private final ApiJson json;
    private final Clock clock;

    ReportedBlockages(EventStore store, NetworkStore networks, ProgramRoster roster, ApiJson json, Clock clock) {
        this.roster = roster;
        this.clock = clock;
        this.store = store;
        this.networks = networks;
        this.json = json;
    }

    /** For a report about a route, of a plan with this start. */
    void close(Event report, LoadedNetwork network, AssignmentFollower follower, Instant planStart) {
        StreetReference given = ((EventChange.Blocked) report.change()).where();
        String ahead = follower.segmentAhead();
        if (given == null && ahead == null) {
            StoredEvent.ignore(report, "the vehicle's route has no street ahead. Say where it is blocked.");
            return;
        }
        StreetReference where = given == null ? new StreetReference.Segments(List.of(requireNonNull(ahead))) : given;
        close(report, where, network, follower.segments(), planStart);
    }

    /** For a report that says where, from a vehicle with no route at its time. */
    void closeWithoutRoute(Event report) {
        Assignment.last(report.subject())
                .map(last -> StoredPlan.withId(last.planId).network)
                .or(() -> roster.networkOf(report.subject()))
                .flatMap(networks::latest)
                .ifPresentOrElse(
                        network -> close(
                                report,
                                requireNonNull(((EventChange.Blocked) report.change()).where()),
                                network,
                                Set.of(),
                                report.time()),
                        () -> StoredEvent.ignore(report, "the vehicle is in no program, and so has no network"));
    }

    /** The same report gives the same closure, however often it is read. */
    private void close(
            Event report, StreetReference where, LoadedNetwork network, Set<String> route, Instant planStart) {
        if (StoredEvent.hasClosure(SOURCE, closureId(report))) {
            return;
        }
        EventMatch match = EventMatch.of(where, TravelDirection.BOTH, network.matcher());
        List<Segment> named = segments(match, network);
        List<Segment> own = named.stream()
                .filter(isNear(report, network).or(segment -> route.contains(segment.id())))
                .toList();
        String refusal = named.isEmpty()
                ? "it matches nothing on " + network.name() + ": " + match.note()
                : refusal(report, own, network);
        if (refusal != null) {
            StoredEvent.ignore(report, refusal);
            return;
        }
        Instant asked = requireNonNullElse(
                ((EventChange.Blocked) report.change()).until(), report.time().plus(USUAL_LENGTH));
        Instant until = Collections.min(List.of(asked, report.time().plus(LONGEST)));
        List<String> cuts = new ArrayList<>();
        if (own.size() < named.size()) {
            cuts.add("only %d of its %d segments are closed: those on the vehicle's route or near it"
                    .formatted(own.size(), named.size()));
        }
        if (until.isBefore(asked)) {
            cuts.add("it holds for " + LONGEST.toHours() + " hours, the longest that a vehicle can close a street");
        }
        try {
            store.add(closure(report, own, network, planStart, until));
            StoredEvent.apply(report, cuts.isEmpty() ? null : String.join("; ", cuts));
        } catch (BadInputException invalid) {
            StoredEvent.ignore(report, "it makes no valid closure: " + invalid.getMessage());
        }
    }

    private static @Nullable String refusal(Event report, List<Segment> wanted, LoadedNetwork network) {
        String otherwise = ". An operator can close the streets with arcfleet.street.closed.";
        if (wanted.isEmpty()) {
            return "it is neither on the vehicle's route nor within " + NEAR_METRES + " m of its last position"
                    + otherwise;
        }
        if (!OF_A_REPORT.allows(wanted)) {
            return "it is too large: one report closes at most " + OF_A_REPORT + otherwise;
        }
        Set<Segment> all = new HashSet<>(wanted);
        for (Condition held :
                Condition.streetsOf(SOURCE, RepairSituation.blockedPrefix(report.subject()), report.time())) {
            all.addAll(segments(EventMatch.of(held.event().change(), network.matcher()), network));
        }
        return OF_A_VEHICLE.allows(all)
                ? null
                : "one vehicle's reports keep at most " + OF_A_VEHICLE + " closed at a time" + otherwise;
    }

    private static List<Segment> segments(EventMatch match, LoadedNetwork network) {
        return match.segments().stream().map(network.network().segments()::get).toList();
    }

    private static Predicate<Segment> isNear(Event report, LoadedNetwork network) {
        LonLat place = StoredEvent.lastPlace(
                        report.subject(),
                        report.time().minus(RECENT),
                        report.time().plus(SenderClock.TOLERANCE))
                .orElse(null);
        if (place == null) {
            return segment -> false;
        }
        Arc under = network.matcher().arcAt(place, null);
        return segment -> (under != null && network.network().segment(under).equals(segment))
                || segment.line().points().stream().anyMatch(point -> point.metresTo(place) <= NEAR_METRES);
    }

    /** A blockage on a route that is still to come, as in a simulation, does not close the street before then. */
    private Event closure(
            Event report, List<Segment> segments, LoadedNetwork network, Instant planStart, Instant until) {
        Map<String, Object> data = new HashMap<>();
        data.put("network", network.name());
        data.put("where", Map.of("segments", segments.stream().map(Segment::id).toList()));
        if (SenderClock.isAhead(report.time(), clock.instant())) {
            data.put("from", Collections.min(List.of(planStart, report.time())));
        }
        data.put("until", until);
        data.put(
                "description",
                json.read(report.json()).at("/data/description").asText("Reported by " + report.subject()));
        String subject = RepairSituation.blockedPrefix(report.subject()) + report.id();
        return EventReader.read(json.write(Map.of(
                "specversion", "1.0",
                "id", closureId(report),
                "source", SOURCE,
                "type", EventType.STREET_CLOSED.wireName(),
                "subject", subject.substring(0, Math.min(MAX_SUBJECT, subject.length())),
                "time", report.time(),
                "data", data)));
    }

    private static String closureId(Event report) {
        return UUID.nameUUIDFromBytes(String.join("\n", report.source(), report.id(), report.subject())
                        .getBytes(UTF_8))
                .toString();
    }
}
