package org.arcfleet.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.planning.Scenario.Result;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.Step.Action;
import org.arcfleet.planning.plan.StockingRound;
import org.arcfleet.program.Side;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

class MailTest {
    private static final String ON_FOOT = "preset: mail\nmail: {delivery: park_and_loop%s}\n";

    /** The post office is at A, on a road with no homes. */
    private static Sketch block() {
        return Sketch.of("""
                A-------B->-C
                        |   |
                        E---D
                """).roadClass(RoadClass.TRUNK, "AB");
    }

    /** 40 streets of 200 m. Walking both sides of all at 3 km/h takes 5 h 20. */
    private static Sketch grid() {
        return Sketch.of("""
                A-------B-------C-------D-------E
                """
                + IntStream.range(1, 5)
                        .mapToObj(row -> "|       |       |       |       |\n".repeat(3)
                                + String.join(
                                        "-------",
                                        "ABCDEFGHIJKLMNOPQRSTUVWXY"
                                                .substring(5 * row, 5 * row + 5)
                                                .split(""))
                                + "\n")
                        .collect(Collectors.joining()));
    }

    private static List<Long> minutes(Result plan) {
        return plan.plan().routes().stream()
                .map(route -> plan.length(route.vehicle()).toMinutes())
                .sorted()
                .toList();
    }

    private static Result staffed(String remainder, int carriers) {
        return Scenario.of(
                        grid(),
                        ON_FOOT.formatted(", workday: 3h, office: 30m, longestLoop: 20m, remainder: " + remainder)
                                + "vehicles: {id: c, count: " + carriers + "}")
                .plan();
    }

    @Test
    void parksOnceAndWalksEachSideWithTheHousesOnOneHand() {
        Result plan = Scenario.of(block(), ON_FOOT.formatted("")).plan();

        assertThat(plan.steps().map(Step::action).distinct())
                .containsExactly(Action.OFFICE, Action.DEADHEAD, Action.PARK, Action.RELOAD, Action.SERVE);
        assertThat(plan.steps(Action.PARK)).hasSize(1);
        // CB is against the one-way.
        assertThat(plan.served()).containsExactlyInAnyOrder("BC", "CB", "CD", "DC", "DE", "ED", "EB", "BE");
        assertThat(plan.steps().filter(Step::onFoot).filter(step -> step.segment() != null))
                .allMatch(step -> step.side() == Side.RIGHT);
    }

    @Test
    void followsTheCurbRoundTheBlockBeforeCrossing() {
        Result plan = Scenario.of(block(), ON_FOOT.formatted("")).plan();

        assertThat(plan.served().subList(0, 4).stream().map(arc -> arc.charAt(0)))
                .containsExactlyInAnyOrder('B', 'C', 'D', 'E');
    }

    @Test
    void aZigzagServesBothSidesInOneWalk() {
        Result plan = Scenario.of(block(), ON_FOOT.formatted("") + "rules: {passes: zigzag}")
                .plan();

        assertThat(plan.steps(Action.SERVE)).hasSize(4).allMatch(step -> step.side() == Side.BOTH && step.onFoot());
    }

    @Test
    void aSmallSatchelMakesMoreLoops() {
        // Each of the eight sides takes 0.6 kg.
        Result plan = Scenario.of(block(), ON_FOOT.formatted("") + "vehicles: {id: truck, capacity: 2.5}")
                .plan();

        assertThat(plan.served()).hasSize(8);
        assertThat(plan.steps(Action.RELOAD)).hasSize(2);
        assertThat(plan.steps()).allMatch(step -> step.load() <= 2.5);
    }

    @Test
    void curblineKeepsToTheVehicleAndTheOneWay() {
        Result plan =
                Scenario.of(block(), "preset: mail\nmail: {delivery: curbline}").plan();

        assertThat(plan.steps()).noneMatch(Step::onFoot);
        assertThat(plan.served()).contains("BC", "CD", "DC").doesNotContain("CB");
    }

    @Test
    void aCombinedRouteWalksOnlyTheSideStreets() {
        Result plan = Scenario.of(block().roadClass(RoadClass.TERTIARY, "AB"), "preset: mail")
                .plan();

        assertThat(plan.serving("AB")).hasSize(2).noneMatch(Step::onFoot);
        assertThat(plan.serving("CD")).hasSize(2).allMatch(Step::onFoot);
    }

    @Test
    void aRelayCarrierWalksFromBoxToBoxAndNeverParks() {
        Result plan = Scenario.of(grid(), "preset: mail\nmail: {delivery: relay, office: 30m, places: [@G, @S]}")
                .plan();

        assertThat(plan.served()).hasSize(80);
        assertThat(plan.steps(Action.PARK)).isEmpty();
        assertThat(plan.steps(Action.RELOAD).stream()
                        .map(step -> plan.town().letterAt(step.line().first())))
                .containsOnly("G", "S");
        assertThat(plan.steps()
                        .dropWhile(step -> !step.onFoot())
                        .dropWhile(step -> step.onFoot() || step.segment() == null))
                .noneMatch(Step::onFoot);
        List<Step> driven = plan.steps()
                .filter(step -> step.segment() != null && !step.onFoot())
                .toList();
        assertThat(IntStream.range(1, driven.size()))
                .allMatch(index -> driven.get(index)
                        .line()
                        .first()
                        .equals(driven.get(index - 1).line().last()));
    }

    @Test
    void vansFillEachRelayBoxBeforeItIsNeededWithAllButTheFirstSatchels() {
        Result plan = Scenario.of(
                        grid(),
                        "preset: mail\nmail: {delivery: relay, workday: 3h, office: 30m, longestLoop: 20m}\nvehicles: {id: c, count: 5}")
                .plan();

        List<StockingRound.StockedBox> boxes = plan.plan().workload().stocking().stream()
                .flatMap(round -> round.boxes().stream())
                .toList();
        double carriedOut = 0;
        for (Route route : plan.plan().routes()) {
            List<Step> refills = route.steps().stream()
                    .filter(step -> step.action() == Action.RELOAD)
                    .toList();
            carriedOut +=
                    route.steps().get(route.steps().indexOf(refills.get(1)) - 1).load();
            assertThat(refills.subList(1, refills.size()))
                    .allSatisfy(refill -> assertThat(boxes)
                            .anyMatch(box -> new LonLat(box.lon(), box.lat())
                                            .equals(refill.line().first())
                                    && !Scenario.START
                                            .plusSeconds(box.filledSeconds())
                                            .isAfter(refill.start())));
        }
        // 80 sides of 200 m have 1.2 kg each.
        assertThat(carriedOut
                        + boxes.stream()
                                .mapToDouble(StockingRound.StockedBox::load)
                                .sum())
                .isCloseTo(96, within(1.0));
        assertThat(plan.plan().workload().stocking().size()).isLessThan(boxes.size());
    }

    /** A curb of 100 m has 0.6 kg of mail, which makes two doors. */
    @Test
    void aDismountRouteStopsAtEachDoor() {
        Duration atCurb = Scenario.of(block(), "preset: mail\nmail: {delivery: curbline}")
                .plan()
                .serving("CD")
                .get(0)
                .duration();
        Result plan = Scenario.of(
                        block(),
                        "preset: mail\nmail: {delivery: dismount}\nrules: {where: {street: DE}, dismount: none}")
                .plan();

        assertThat(plan.steps()).noneMatch(Step::onFoot);
        assertThat(plan.serving("CD").get(0).duration().minus(atCurb))
                .isBetween(Duration.ofSeconds(80 - 20), Duration.ofSeconds(80 + 20));
        assertThat(plan.serving("DE")).allMatch(step -> step.duration().toSeconds() < 80);
    }

    @Test
    void theRemainderBecomesARemnantOrOvertimeOrSlack() {
        // With filling, parking and driving, the work is about two and a half days of 2 h 30 on the street.
        List<Long> remnant = minutes(staffed("remnant", 5));
        List<Long> overtime = minutes(staffed("overtime", 5));
        List<Long> slack = minutes(staffed("slack", 5));

        assertThat(remnant).hasSize(3);
        assertThat(remnant.get(0)).isLessThan(165);
        assertThat(remnant.subList(1, 3)).allMatch(length -> Math.abs(length - 180) <= 15);
        assertThat(overtime).hasSize(2).allMatch(length -> length > 195);
        assertThat(slack).hasSize(3).allMatch(length -> length < 180);
        assertThat(slack.get(2) - slack.get(0)).isLessThanOrEqualTo(30);
    }

    @Test
    void saysHowManyCarriersTheWorkTakesWhenThereAreFewer() {
        assertThat(staffed("remnant", 2).plan().warnings()).anyMatch(warning -> warning.contains("takes 3 carriers"));
    }

    @Test
    void refusesWhatNoCarrierCouldDo() {
        assertThatThrownBy(() ->
                        Scenario.of(block(), "preset: mail\nmail: {office: 9h}").request())
                .hasMessageContaining("leaves nothing of a workday");
        assertThatThrownBy(() -> Scenario.of(block(), "preset: waste\nrules: {passes: zigzag}")
                        .request())
                .hasMessageContaining("passes on foot need preset: mail");
    }
}
