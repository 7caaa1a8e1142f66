package org.arcfleet.operations.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.operations.matching.Drives;
import org.arcfleet.planning.Scenario;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

class TaskCreditTest {
    private static final Sketch TOWN = Sketch.of("A---B").attribute("lanes", "4", "AB");
    private static final UUID PLAN = new UUID(0, 1);

    private static LoggedTraversal drive(String vehicle, int minute, boolean forward, int ownPass) {
        Instant end = Scenario.START.plusSeconds(60L * minute);
        return new LoggedTraversal(
                vehicle,
                "night",
                "AB",
                forward,
                end.minusSeconds(20),
                end,
                100,
                true,
                true,
                true,
                null,
                ownPass == 0
                        ? LoggedTraversal.RouteLink.NONE
                        : new LoggedTraversal.RouteLink(PLAN, 1, 0, ownPass, false));
    }

    /** By pass, the vehicle. The crew of "skipper" has left every pass. */
    private static Map<Integer, String> credit(String rule, int passes, LoggedTraversal... drives) {
        var credit = new TaskCredit(
                Drives.streets(TOWN, "preset: plowing\nrules: [{where: {class: residential}, " + rule + "}]"),
                "AB",
                List.of(drives),
                (entry, pass) -> entry.vehicle().equals("skipper"));
        return credit
                .inPlan(
                        PLAN,
                        Scenario.START,
                        Scenario.START.plusSeconds(8 * 3600),
                        () -> new TreeSet<>(
                                IntStream.rangeClosed(1, passes).boxed().toList()))
                .entrySet()
                .stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, each -> each.getValue().vehicle()));
    }

    @Test
    void aHelperServesOnlyTheDirectionThatItDrives() {
        assertThat(credit("passes: direction", 2, drive("helper", 5, false, 0))).isEqualTo(Map.of(2, "helper"));
        assertThat(credit("passes: once", 1, drive("helper", 5, false, 0))).isEqualTo(Map.of(1, "helper"));
    }

    @Test
    void aHelperTakesTheLaneThatTheRoutesOwnTruckDoesNot() {
        LoggedTraversal helper = drive("helper", 5, true, 0);
        LoggedTraversal own = drive("own", 9, true, 1);

        assertThat(credit("passes: lane", 4, helper, own))
                .isEqualTo(Map.of(1, "own", 2, "helper"))
                .isEqualTo(credit("passes: lane", 4, own, helper));
    }

    @Test
    void aLaterRoundIsNotServedBeforeItsPeriod() {
        String rule = "passes: once, repeat: {every: 2h, times: 2}";

        assertThat(credit(rule, 2, drive("a", 5, true, 0), drive("b", 20, true, 0)))
                .isEqualTo(Map.of(1, "b"));
        assertThat(credit(rule, 2, drive("a", 5, true, 0), drive("b", 130, true, 0)))
                .isEqualTo(Map.of(1, "a", 2, "b"));
    }

    @Test
    void nothingIsEarnedOutsideThePlansHoursOrAfterASkip() {
        assertThat(credit(
                        "passes: once",
                        1,
                        drive("early", -5, true, 0),
                        drive("late", 500, true, 0),
                        drive("skipper", 5, true, 1)))
                .isEmpty();
    }
}
