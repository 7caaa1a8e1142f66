package org.arcfleet.planning.conditions;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.arcfleet.events.EventReader;
import org.arcfleet.events.Events;
import org.arcfleet.planning.conditions.Conditions.Closure;
import org.arcfleet.planning.conditions.Conditions.Demand;
import org.arcfleet.planning.conditions.Conditions.Slowdown;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.match.StreetMatcher;
import org.junit.jupiter.api.Test;

class EventConditionsTest {
    private static final Network TOWN = Sketch.of("A---B---C").network();
    private static final Arc A_TO_B = new Arc(TOWN.indexOf("AB"), true);
    private static final Instant START = Instant.parse("2027-01-13T05:00:00Z");
    private static final Horizon HORIZON = new Horizon(START, START.plus(Duration.ofHours(8)), ZoneId.of("UTC"));

    @Test
    void turnsEachTypeIntoItsCondition() {
        Conditions conditions = conditions(
                null,
                null,
                Events.json(
                        "c",
                        "street.closed",
                        "{'where': {'street': 'AB'}, 'direction': 'eastbound', 'until': '2027-02-01T00:00:00Z'}"),
                Events.json(
                        "s",
                        "street.slowed",
                        "{'where': {'segments': ['AB']}, 'kmh': 10, 'from': '2027-03-01T00:00:00Z'}"),
                Events.json(
                        "d",
                        "demand.set",
                        "{'program': 'p', 'where': {'street': 'BC'}, 'quantity': 40, 'priority': 2, 'date': '2027-01-13'}"));

        assertThat(conditions)
                .isEqualTo(new Conditions(
                        List.of(new Closure("c", Set.of(A_TO_B), Instant.EPOCH, Instant.parse("2027-02-01T00:00:00Z"))),
                        List.of(new Slowdown(
                                "s",
                                Set.of(A_TO_B, A_TO_B.reversed()),
                                10.0,
                                null,
                                Instant.parse("2027-03-01T00:00:00Z"),
                                null)),
                        List.of(new Demand(
                                "d",
                                List.of(TOWN.indexOf("BC")),
                                40,
                                2,
                                null,
                                LocalDate.of(2027, 1, 13),
                                Instant.parse("2027-01-12T21:04:00Z"),
                                false)),
                        List.of(),
                        List.of()));
    }

    @Test
    void reopeningOneOfTwoClosuresLeavesTheOther() {
        Conditions conditions = conditions(
                "town",
                null,
                Events.json("/test", "r", "street.reopened", "first", "2027-01-13T00:00:00Z", "{}"),
                Events.json("first", "street.closed", "{'network': 'town', 'where': {'street': 'AB'}}"),
                Events.json("second", "street.closed", "{'network': 'town', 'where': {'street': 'AB'}}"));

        assertThat(conditions.closures()).extracting(Closure::subject).containsExactly("second");
    }

    @Test
    void leavesOutOtherNetworksAndPrograms() {
        String[] events = {
            Events.json("here", "street.closed", "{'network': 'town', 'where': {'street': 'AB'}}"),
            Events.json("anywhere", "street.closed", "{'where': {'street': 'AB'}}"),
            Events.json("elsewhere", "street.closed", "{'network': 'city', 'where': {'street': 'AB'}}"),
            Events.json("ours", "demand.set", "{'program': 'salt', 'where': {'street': 'AB'}}"),
            Events.json("theirs", "demand.set", "{'program': 'plow', 'where': {'street': 'AB'}}")
        };

        Conditions filtered = conditions("town", "salt", events);

        assertThat(filtered.closures()).extracting(Closure::subject).containsExactly("anywhere", "here");
        assertThat(filtered.demands()).extracting(Demand::subject).containsExactly("ours");
        assertThat(conditions(null, null, events).closures()).hasSize(3);
        assertThat(conditions(null, null, events).demands()).hasSize(2);
    }

    @Test
    void warnsOfWhatItCannotUse() {
        Conditions conditions = conditions(
                null,
                null,
                Events.json("a", "street.closed", "{'where': {'street': 'Nowhere Lane'}}"),
                Events.json("b", "street.closed", "{'where': {'segments': ['AB', 'XY']}, 'untill': 'noon'}"),
                Events.json(
                        "c",
                        "street.closed",
                        "{'where': {'geometry': {'type': 'LineString', 'coordinates': [[10, 50], [90, 50]]}}}"));

        assertThat(conditions.closures()).extracting(Closure::subject).containsExactly("b");
        assertThat(conditions.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("closure a from /test matches nothing", "Nowhere Lane"),
                        warning -> assertThat(warning).contains("closure b from /test matches only in part", "XY"),
                        warning -> assertThat(warning).contains("closure c from /test matches nothing", "500 km"),
                        warning -> assertThat(warning).contains("data.untill"));
    }

    @Test
    void leavesOutWhatIsOverBeforeThePlanStarts() {
        Conditions conditions = conditions(
                null,
                null,
                Events.json(
                        "over", "street.closed", "{'where': {'street': 'Nowhere'}, 'until': '2027-01-13T05:00:00Z'}"),
                Events.json("on", "street.closed", "{'where': {'street': 'AB'}, 'until': '2027-01-13T05:00:01Z'}"));

        assertThat(conditions.closures()).extracting(Closure::subject).containsExactly("on");
        assertThat(conditions.warnings()).isEmpty();
    }

    @Test
    void demandAfterTheCutOffWaitsUnlessItIsUrgent() {
        String usual = "{'program': 'p', 'where': {'street': 'AB'}}";
        String urgent = "{'program': 'p', 'where': {'street': 'AB'}, 'priority': 1}";
        List<StandingEvent> standing = List.of(
                new StandingEvent(EventReader.read(Events.json("early", "demand.set", usual)), START, null),
                new StandingEvent(EventReader.read(Events.json("late", "demand.set", usual)), HORIZON.end(), null),
                new StandingEvent(EventReader.read(Events.json("urgent", "demand.set", urgent)), HORIZON.end(), null));

        Conditions conditions =
                new EventSelection(null, null, HORIZON, START).conditions(standing, () -> new StreetMatcher(TOWN));

        assertThat(conditions.demands()).extracting(Demand::subject).containsExactly("early", "urgent");
    }

    private static Conditions conditions(String network, String program, String... events) {
        return new EventSelection(network, program, HORIZON, Instant.MAX)
                .conditions(
                        StandingEvent.among(
                                Arrays.stream(events).map(EventReader::read).toList()),
                        () -> new StreetMatcher(TOWN));
    }
}
