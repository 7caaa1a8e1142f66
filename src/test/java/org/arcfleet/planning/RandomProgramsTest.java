package org.arcfleet.planning;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.events.ServiceWindow;
import org.arcfleet.operations.repair.Day;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.program.Program;
import org.arcfleet.program.read.ProgramReader;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.match.StreetMatcher;
import org.arcfleet.streets.match.TravelDirection;
import org.arcfleet.streets.read.NetworkReader;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.Test;

/** Mixes every rule at random on random towns. The planner checks each plan, and throws if one has a fault. */
class RandomProgramsTest {
    private static final int SEEDS = Integer.getInteger("seeds", 180);
    private static final int COLUMNS = 5;
    private static final int ROWS = 4;

    private Random random;
    private List<String> streets;

    @Test
    void everyPlanPassesTheCheck() {
        Set<String> seen = new TreeSet<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            Scenario scenario = scenario(seed);
            assertThatCode(() -> {
                        Plan plan = scenario.plan(300).plan();
                        plan.routes()
                                .forEach(route -> route.steps()
                                        .forEach(step -> seen.add(step.action().name())));
                        plan.unserved().forEach(task -> seen.add(task.cause().name()));
                        if (random.nextInt(4) == 0) {
                            scenario.closing(street()).after(plan).plan(100);
                        }
                    })
                    .as("seed %d", seed)
                    .doesNotThrowAnyException();
        }
        assertThat(seen)
                .contains(
                        "SERVE",
                        "RELOAD",
                        "BREAK",
                        "WAIT",
                        "PARK",
                        "OFFICE",
                        "CHANGEOVER",
                        "CLOSED",
                        "FLEET_TOO_SMALL",
                        "NO_SUITABLE_VEHICLE",
                        "WRONG_SIDE",
                        "OUT_OF_HOURS");
    }

    /** Each repair checks its new steps. This checks that the versions together lose no task and serve none twice. */
    @Test
    void everyRepairAccountsForEveryTask() {
        int repairs = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Scenario scenario = scenario(seed);
            Day day = new Day(scenario, scenario.plan(100).plan());
            try {
                repairs += playIncidents(scenario, day, 400);
            } catch (RuntimeException | AssertionError failure) {
                throw new AssertionError("seed " + seed, failure);
            }
        }
        assertThat(repairs).isGreaterThan(SEEDS);
    }

    @Test
    void cyclesAndTandemsPassTheCheckThroughRepairs() {
        int loops = 0;
        int tandems = 0;
        for (int seed = 0; seed < SEEDS / 3; seed++) {
            Scenario scenario = scenario(seed, this::withLoops);
            try {
                Plan plan = scenario.plan(60).plan();
                loops += plan.cycles() == null ? 0 : plan.cycles().loops().size();
                tandems += plan.routes().stream()
                                .flatMap(route -> route.steps().stream())
                                .anyMatch(step -> step.tandem() != null)
                        ? 1
                        : 0;
                if (plan.cycles() != null
                        && plan.cycles().missed().isEmpty()
                        && plan.cycles().leastVehicles() != null) {
                    assertThat(plan.cycles().leastVehicles())
                            .isLessThanOrEqualTo(plan.cycles().loops().stream()
                                    .mapToInt(loop -> loop.vehicles().size())
                                    .sum());
                }
                playIncidents(scenario, new Day(scenario, plan), 900);
            } catch (RuntimeException | AssertionError failure) {
                throw new AssertionError("seed " + seed, failure);
            }
        }
        assertThat(loops).isGreaterThan(SEEDS / 6);
        assertThat(tandems).isGreaterThan(SEEDS / 60);
    }

    /** Its last key is the list of rules. */
    private String withLoops(String program) {
        return program.replaceAll("horizon: .*|groups: .*|, begin: .street: ...|, end: (yard|east)", "")
                        .replace(
                                "vehicles:\n",
                                "vehicles:\n  - {id: plow, count: " + one(1, 3)
                                        + ", depot: yard, shift: 40m, changeover: 2m}\n")
                        .replace("id: v2,", "id: v2, from: " + one("0s", "10m") + ",")
                + "  - {where: {class: primary}, " + one("cycle: 20m", "cycle: 45m, tandem: true", "tandem: 2") + "}\n"
                + "  - {where: {attributes: {lanes: 3}}, "
                + one("cycle: 45m, tandem: true", "tandem: true", "tandem: 2") + "}\n"
                + maybe("  - {where: {oneWay: true}, cycle: " + one("30m", "70m") + "}\n")
                + "horizon: 2h\n";
    }

    /** Gives the number of repairs. */
    private int playIncidents(Scenario scenario, Day day, int secondsBetween) {
        int repairs = 0;
        for (int incident = 0; incident < 4; incident++) {
            day.driveFor(Duration.ofSeconds(random.nextInt(secondsBetween)));
            List<String> fleet = day.vehicles();
            switch (random.nextInt(5)) {
                case 0 -> scenario.without(fleet.get(random.nextInt(fleet.size())));
                case 1 -> scenario.demanding(street(), 0, 1, null);
                case 2 -> scenario.reopening();
                default -> scenario.closing(street());
            }
            if (!day.repair().isEmpty()) {
                repairs++;
                day.assertKeepsGroupsInOrder();
            }
            day.assertAccountsForEveryTask();
        }
        return repairs;
    }

    @Test
    void iterationsSeedAndThreadsFixThePlan() {
        for (int seed = 0; seed < 5; seed++) {
            PlanRequest request = scenario(seed).request();
            Budget budget = Budget.ofIterations(500).withThreads(3).withSeed(seed);

            assertThat(Planner.plan(request, budget, ProgressListener.SILENT))
                    .isEqualTo(Planner.plan(request, budget, ProgressListener.SILENT));
        }
    }

    /** With this many tasks and routes the threads share one solution, and routes are too long to be timed at each change. */
    @Test
    void threadsThatShareAWholeTownKeepEveryRuleAndRepeatThemselves() {
        Network town = NetworkReader.read(new ByteArrayInputStream(DemoTown.osmXml()), "town")
                .network();
        for (int seed = 0; seed < SEEDS / 30; seed++) {
            random = new Random(seed * 7919L);
            streets = List.of("Main Street", "Bridge Street", "King Street", "Mill Road", "Alder Street", "Old Bridge");
            String text = program(8)
                    .replace("@A", "[" + DemoTown.DEPOT + "]")
                    .replace("@E", "[-80.6107, 44.0928]")
                    .replace("@C", "[-80.5875, 44.0861]")
                    .replaceAll("points:.*", "");
            Program program = ProgramReader.read((text + "start: 05:00").getBytes(UTF_8), "program.yaml");
            var bridge = new StreetMatcher(town)
                    .arcs(new StreetReference.Street(one("Old Bridge", "Works Road")), TravelDirection.BOTH);
            var closure = new Conditions.Closure("works", bridge, soon(), Scenario.START.plusSeconds(3000));
            var request = new PlanRequest(
                    town,
                    program,
                    new Conditions(List.of(closure), List.of(), List.of(), List.of(), List.of()),
                    Scenario.START);
            Budget budget = Budget.ofIterations(1000).withThreads(2);

            assertThat(Planner.plan(request, budget, ProgressListener.SILENT)
                            .equals(Planner.plan(request, budget, ProgressListener.SILENT)))
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    private Scenario scenario(int seed) {
        return scenario(seed, program -> seed % 3 == 2 ? withDeliveries(program) : program);
    }

    private Scenario scenario(int seed, UnaryOperator<String> change) {
        random = new Random(seed * 7919L);
        Scenario scenario = Scenario.of(town(), change.apply(program(1)));
        for (int count = random.nextInt(4); count > 0; count--) {
            Instant from = random.nextBoolean() ? Instant.EPOCH : soon();
            scenario.closing(street(), from, random.nextBoolean() ? null : soon().plusSeconds(1800));
        }
        if (random.nextBoolean()) {
            Instant from = soon();
            scenario.slowing(street(), 5)
                    .demanding(
                            street(),
                            random.nextInt(200),
                            1 + random.nextInt(4),
                            random.nextBoolean() ? null : new ServiceWindow(from, from.plusSeconds(900)));
        }
        return scenario;
    }

    private Instant soon() {
        return Scenario.START.plusMillis(random.nextInt(1_800_000));
    }

    private static char letter(int row, int column) {
        return (char) ('A' + row * COLUMNS + column);
    }

    /** A grid with gaps and one-ways, whose top row is always whole so that the depots are on a street. */
    private Sketch town() {
        streets = new ArrayList<>();
        var drawing = new StringBuilder();
        for (int row = 0; row < ROWS; row++) {
            var below = new StringBuilder();
            for (int column = 0; column < COLUMNS; column++) {
                String across = column + 1 == COLUMNS ? " " : row == 0 ? "-" : one("-", "-", "-", ">", "<", " ");
                String down = row + 1 == ROWS ? " " : one("|", "|", "|", "^", "v", " ");
                drawing.append(letter(row, column)).append(across.repeat(3));
                below.append(down).append("   ");
                if (!across.isBlank()) {
                    streets.add("" + letter(row, column) + letter(row, column + 1));
                }
                if (!down.isBlank()) {
                    streets.add("" + letter(row, column) + letter(row + 1, column));
                }
            }
            drawing.append('\n').append(below).append('\n');
        }
        Sketch town = Sketch.of(drawing.toString())
                .drivingOn(one(DrivingSide.values()))
                .roadClass(RoadClass.PRIMARY, "ABCDE")
                .roadClass(RoadClass.TERTIARY, street(), street())
                .attribute("maxweight", "7.5", street(), street())
                .attribute("lanes", "3", street());
        for (int bans = 0; bans < 12; bans++) {
            String path = street();
            for (int tries = 0; tries < 40 && path.length() < 3 + bans % 2; tries++) {
                String next = street();
                path += next.charAt(0) == path.charAt(path.length() - 1) ? next.substring(1) : "";
            }
            if (path.length() > 2 && !"ABCDE".contains(path)) {
                town.ban(path);
            }
        }
        return town;
    }

    private String program(int fewestVehicles) {
        var program =
                new StringBuilder("preset: " + one("plowing", "salting", "waste", "sweeping", "inspection") + "\n");
        program.append(maybe("objective: " + one("cost", "finish") + "\n"))
                .append(maybe(
                        "priorities: " + one("ignore", "ordered", "timed", "timed\ntargets: {1: 5m, 3: 20m}") + "\n"))
                .append(maybe("shape: " + one(0, 3) + "\n"))
                .append(maybe("groups: {a: {where: {street: [" + street() + ", " + street()
                        + "]}}, b: {where: {class: primary}, after: a}," + " c: {where: {oneWay: true}, after: "
                        + one("a", "b", "[]") + "}}\n"))
                .append(maybe("deadlines: {1: 15m}\n"))
                .append(maybe("horizon: " + one("50m", "2h") + "\n"))
                .append(maybe("balance: 1\n"))
                .append(maybe("compactness: 2\n"))
                .append(maybe("turns: {uTurn: 1m}\n"))
                .append(maybe("speeds: [{hours: 05:05-05:20, factor: 0.6}, {hours: 05:15-05:30, factor: 1.3}]\n"))
                .append(maybe("points: [{at: @(2,0.1)}, {at: @(5,1.9), load: 80}, {at: @(9,4.1), time: 2m}]\n"))
                .append("sites:\n  yard: {at: @A, serviceTime: 2m}\n  east: {at: @E, serviceTime: 1m}\n")
                .append("  tip: {at: @C, serviceTime: 3m" + maybe(", open: [05:10-05:25, 05:40-08:00]") + "}\n")
                .append("vehicles:\n");
        for (int count = fewestVehicles + random.nextInt(4); count > 0; count--) {
            program.append("  - {id: v" + count + ", depot: " + one("yard", "east") + ", shift: "
                            + one("20m", "1h", "3h") + ", changeover: " + one("0s", "2m"))
                    .append(maybe(", end: " + one("yard", "east", "anywhere")))
                    .append(maybe(", capacity: " + one("60", "200")))
                    .append(maybe(", speedFactor: " + one("0.7", "1.2")))
                    .append(maybe(", fixedCost: 10m"))
                    .append(maybe(", trips: " + one(1, 2)))
                    .append(maybe(", arm: " + one("left", "right")))
                    .append(maybe(", weight: 18"))
                    .append(maybe(maybe(", begin: {street: " + street() + "}")))
                    .append(maybe(", serves: {class: [residential, " + one("primary", "tertiary") + "]}"))
                    .append(maybe(", break: {length: 5m, within: 05:08-05:20}"))
                    .append("}\n");
        }
        program.append("rules:\n  - {where: {street: " + street() + "}, priority: 4}\n");
        for (String rule : List.of(
                "passes: " + one("once", "direction", "lane", "curb", "both_curbs"),
                "window: 05:15-05:40",
                "notDuring: 05:02-05:12",
                "repeat: {every: 12m, times: 3}",
                "vehicle: v1",
                "together: true")) {
            String where = one("{street: [" + street() + ", " + street() + "]}", "{class: primary}", "{oneWay: true}");
            program.append(maybe("  - {where: " + where + ", " + rule + "}\n"));
        }
        return program.toString();
    }

    /** Makes it mail or feed, or lets it split loads. Its last key is the list of rules. */
    private String withDeliveries(String program) {
        String delivery = one("curbline", "park_and_loop", "combined");
        return switch (random.nextInt(3)) {
            case 0 ->
                program.replaceFirst("preset: \\w+", "preset: mail")
                                .replaceAll("horizon: .*|groups: .*|, trips: .|, begin: .street: ...", "")
                                .replace("capacity: 60", "capacity: 2")
                                .replace("load: 80", "load: 3")
                        + "mail: {delivery: " + delivery + ", workday: " + one("40m", "2h") + ", office: "
                        + one("0s", "5m") + ", longestLoop: " + one("8m", "1h")
                        + ", remainder: " + one("remnant", "overtime", "slack") + "}\n";
            case 1 ->
                program.replaceFirst("preset: \\w+", "preset: feed")
                                .replace("capacity: 200", "capacity: {hay: 120, corn: 250}")
                        + "  - {product: hay, loadPerKm: 400}\n  - {where: {oneWay: true}, product: corn}\n"
                        + maybe("serve: all\n");
            default -> program + "  - {loadPerKm: 400}\nsplit: true\n";
        };
    }

    private String street() {
        return streets.get(random.nextInt(streets.size()));
    }

    private String maybe(String text) {
        return random.nextInt(3) == 0 ? text : "";
    }

    @SafeVarargs
    private <T> T one(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
