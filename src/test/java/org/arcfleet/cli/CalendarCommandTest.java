package org.arcfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalendarCommandTest {
    @TempDir
    private Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    /** A word with a slash before it is a file of the folder. */
    private int run(String command, String program, String words) throws IOException {
        Files.write(folder.resolve("town.osm"), DemoTown.osmXml());
        Files.writeString(
                folder.resolve("program.yaml"),
                "preset: waste\nsites: {yard: {at: [%s]}}\nvehicles: [{id: truck, count: 3}]\n%s"
                        .formatted(DemoTown.DEPOT, program));
        return Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of((command + " /town.osm --program /program.yaml --iterations 0 --threads 1 " + words)
                                .split(" "))
                        .map(word -> word.startsWith("/")
                                ? folder.resolve(word.substring(1)).toString()
                                : word)
                        .toArray(String[]::new));
    }

    private JsonNode json(String file) throws IOException {
        return new ObjectMapper().readTree(folder.resolve(file).toFile());
    }

    private List<JsonNode> features(String file) throws IOException {
        return json(file).get("features").findValues("properties");
    }

    private List<String> served(String plan) throws IOException {
        return features(plan + "/routes.geojson").stream()
                .filter(step -> step.path("pass").asInt() > 0)
                .map(step -> step.get("segment").asText())
                .toList();
    }

    @Test
    void everyStreetIsServedOnItsDaysAndAHolidayMovesThem() throws IOException {
        Files.writeString(folder.resolve("holidays.ics"), """
                BEGIN:VCALENDAR
                VERSION:2.0
                BEGIN:VEVENT
                SUMMARY:Thanksgiving
                DTSTART;VALUE=DATE:20201126
                RRULE:FREQ=YEARLY;BYMONTH=11;BYDAY=4TH
                END:VEVENT
                END:VCALENDAR
                """);
        String program = "calendar: {holidays: holidays.ics}\nrules: [{where: {class: primary}, frequency: 2}]";
        assertThat(run("plan", program, "--start 2027-11-22 --out /early")).isEqualTo(2);
        assertThat(err.toString()).contains("have yet to be chosen");

        assertThat(run("calendar", program, "--out /week")).as(err.toString()).isZero();
        List<JsonNode> blocks = features("week/days.geojson");
        for (String day : List.of("1-mon", "1-tue", "1-wed", "1-thu", "1-fri")) {
            assertThat(served("week/" + day))
                    .hasSameElementsAs(blocks.stream()
                            .filter(block -> block.get("days").toString().contains(day))
                            .map(block -> block.get("segment").asText())
                            .toList());
        }
        assertThat(blocks.stream().map(block -> block.get("days").size()).distinct())
                .containsExactlyInAnyOrder(1, 2);
        assertThat(json("week/calendar.json").get("longestOverMean").asDouble()).isLessThan(1.1);

        assertThat(run("plan", program, "--master /week --start 2027-11-26 --out /friday"))
                .isZero();
        assertThat(served("friday")).isEqualTo(served("week/1-thu"));
        assertThat(run("plan", program, "--master /week --start 2027-11-25 --out /holiday"))
                .isZero();
        assertThat(features("holiday/routes.geojson")).isEmpty();
        assertThat(features("holiday/unserved.geojson")).isEmpty();
    }

    @Test
    void unevenDaysChangeNoMoreThanIsAllowed() throws IOException {
        String program = "calendar: {days: Mon-Wed}\nrules: [{today: Mon}, {where: {class: residential}, today: Tue}]";
        assertThat(run("calendar", program, "--move 0 --out /today"))
                .as(err.toString())
                .isZero();
        assertThat(served("today/1-wed")).isEmpty();
        assertThat(run("calendar", program, "--previous /today --move 300 --out /some"))
                .isZero();
        assertThat(json("some/calendar.json").get("movedHouseholds").asInt()).isBetween(200, 300);
        assertThat(Files.readString(folder.resolve("some/notify.csv"))).contains(served("some/1-wed"));
    }

    @Test
    void ticketsSetTheLoadsOfTheirRoutes() throws IOException {
        String program = "calendar: {days: Mon-Tue}\nserve: {class: tertiary}";
        assertThat(run("calendar", program, "--out /first")).as(err.toString()).isZero();
        var tickets = new StringBuilder("date,truck,net kg\n");
        for (JsonNode route : json("first/1-mon/plan.json").get("routes")) {
            for (String date : List.of("2027-01-04", "2027-01-11", "2027-01-18", "2027-01-25")) {
                tickets.append("%s,%s,%d\n"
                        .formatted(
                                date,
                                route.get("vehicle").asText(),
                                Math.round(1.5 * route.get("load").asDouble())));
            }
        }
        Files.writeString(folder.resolve("tickets.csv"), tickets);
        assertThat(run("calendar", program, "--previous /first --tickets /tickets.csv --move 0 --out /fitted"))
                .as(err.toString())
                .isZero();
        assertThat(json("fitted/calendar.json").at("/days/0/load").asDouble()
                        / json("first/calendar.json").at("/days/0/load").asDouble())
                .isBetween(1.4, 1.55);
    }

    @Test
    void aNightRunHasItsOwnStreetsAndRoutes() throws IOException {
        String program =
                "calendar: {days: Mon-Tue, runs: {day: '06:00', night: '21:00'}}\nserve: {class: [primary, tertiary]}\nrules: [{where: {class: primary}, run: night}]";
        assertThat(run("calendar", program, "--out /week")).as(err.toString()).isZero();
        assertThat(run("plan", program, "--master /week --start 2027-01-05T21:00 --out /night"))
                .as(err.toString())
                .isZero();
        assertThat(served("night"))
                .isEqualTo(served("week/1-tue-night"))
                .doesNotContainAnyElementsOf(served("week/1-tue"));
    }
}
