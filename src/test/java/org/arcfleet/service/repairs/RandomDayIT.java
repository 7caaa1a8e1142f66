package org.arcfleet.service.repairs;

import static org.arcfleet.service.testing.Api.eventually;
import static org.arcfleet.service.testing.TownDay.event;
import static org.arcfleet.service.testing.TownDay.fix;
import static org.arcfleet.service.testing.TownDay.fixes;
import static org.arcfleet.service.testing.TownDay.task;
import static org.arcfleet.service.testing.TownDay.tasks;
import static org.arcfleet.service.testing.TownDay.time;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.Sql;
import org.arcfleet.service.testing.TownDay;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plays random days through the API, and after every move holds the service's account against routes and files that it reads itself. */
@UsesSharedService
class RandomDayIT {
    private final SharedService service;
    private final Api api;
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private TownDay day;

    RandomDayIT(SharedService service) {
        this.service = service;
        api = service.api();
    }

    @AfterEach
    void withdraw() {
        day.close();
    }

    private static final int SEEDS = Integer.getInteger("seeds", 2);
    private static final int MOVES = 25;
    private static final int VEHICLES = 4;

    private Random random;
    private Instant start;
    private String plan;
    private Set<String> work;
    private final Set<Integer> fleet = new TreeSet<>();
    private final Set<String> out = new HashSet<>();
    private final List<String> closures = new ArrayList<>();
    private final List<String> drafts = new ArrayList<>();
    private final Map<String, Integer> reached = new HashMap<>();

    /** The tasks that a driver has really served, as he was told to. */
    private final Set<String> plowed = new HashSet<>();

    private final Set<String> skipped = new HashSet<>();

    static IntStream seeds() {
        return IntStream.range(0, SEEDS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyTaskIsAlwaysInExactlyOnePlace(int seed) throws SQLException {
        random = new Random(seed * 7919L + 1);
        day = new TownDay(api, "random" + seed, 3, seed % 2 == 0 ? "manual" : "automatic");
        fleet.addAll(List.of(1, 2, 3));
        start = now;
        plan = day.publish(start);
        work = new HashSet<>(tasks(api.steps(plan)));
        day.leftOut(plan).forEach(task -> work.add(task(task)));
        drafts.add(day.draft(start));
        Map<String, Runnable> moves = new TreeMap<>(Map.of(
                "drive", this::drive,
                "drive on", this::drive,
                "skip", this::skip,
                "wrong clock", this::wrongClock,
                "closure", this::closeOrReopen,
                "breakdown", this::takeOutOrPutBack,
                "fleet change", this::changeFleet,
                "edit", this::edit,
                "publish or discard", this::publishOrDiscard,
                "repair", () -> api.post("/plans/" + plan + "/repair", "").json()));
        List<String> names = List.copyOf(moves.keySet());
        List<String> played = new ArrayList<>();
        while (played.size() < MOVES) {
            played.add(one(names));
            moves.get(played.get(played.size() - 1)).run();
            try {
                check();
            } catch (AssertionError failure) {
                throw new AssertionError("seed " + seed + ", after " + played, failure);
            }
        }
    }

    private <T> T one(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Optional<JsonNode> someRoute() {
        Api.Answer route = api.get("/vehicles/" + day.vehicle(1 + random.nextInt(VEHICLES)) + "/assignment");
        return route.status() == 404 ? Optional.empty() : Optional.of(route.json());
    }

    private static String keyOf(JsonNode route) {
        return route.get("vehicle").asText() + " " + route.get("sequence");
    }

    private List<JsonNode> ahead(JsonNode route, int count) {
        return route.get("steps")
                .valueStream()
                .skip(reached.getOrDefault(keyOf(route), 0))
                .limit(count)
                .toList();
    }

    private void drive() {
        someRoute().ifPresent(route -> {
            List<JsonNode> steps = ahead(route, 10 + random.nextInt(40));
            List<String> fixes = fixes(
                    route.get("vehicle").asText(), steps, Duration.ZERO, ", 'assignment': " + route.get("sequence"));
            if (!fixes.isEmpty()) {
                day.send(fixes);
                reached.merge(keyOf(route), steps.size(), Integer::sum);
                tasks(steps).stream()
                        .filter(task -> !skipped.contains(keyOf(route) + task))
                        .forEach(plowed::add);
            }
        });
    }

    private void skip() {
        someRoute()
                .ifPresent(route -> ahead(route, 8).stream()
                        .skip(1)
                        .filter(step -> step.get("pass").asInt() > 0)
                        .findFirst()
                        .ifPresent(step -> {
                            skipped.add(keyOf(route) + task(step));
                            day.send(event(
                                    "vehicle.skipped",
                                    route.get("vehicle").asText(),
                                    time(ahead(route, 1).get(0), "start"),
                                    "{'assignment': %s, 'steps': [%s]}"
                                            .formatted(route.get("sequence"), step.get("seq"))));
                        }));
    }

    private void wrongClock() {
        Instant time = Instant.now().plus(Duration.ofMinutes(one(List.of(-11, 120, 600, 525_600))));
        someRoute()
                .ifPresent(route -> ahead(route, 1)
                        .forEach(step ->
                                day.send(fix(route.get("vehicle").asText(), time, step.at("/coordinates/0"), ""))));
        String vehicle = day.vehicle(one(List.copyOf(fleet)));
        if (!out.contains(vehicle)) {
            day.send(event("vehicle.available", vehicle, time, "{}"));
        }
    }

    private void closeOrReopen() {
        if (!closures.isEmpty() && random.nextInt(3) == 0) {
            day.send(event("street.reopened", day.name + closures.remove(0), Instant.now(), "{}"));
            return;
        }
        someRoute()
                .flatMap(route -> ahead(route, 500).stream()
                        .skip(15)
                        .filter(step -> step.path("priority").asInt() == 3)
                        .findFirst())
                .ifPresent(step -> {
                    closures.add(step.get("segment").asText());
                    day.send(day.closure(step.get("segment").asText()));
                });
    }

    private void takeOutOrPutBack() {
        String vehicle = day.vehicle(1 + random.nextInt(VEHICLES));
        boolean back = out.remove(vehicle);
        if (!back) {
            out.add(vehicle);
        }
        day.send(event(back ? "vehicle.available" : "vehicle.unavailable", vehicle, Instant.now(), "{}"));
    }

    private void changeFleet() {
        Integer vehicle = 1 + random.nextInt(VEHICLES);
        if (!fleet.add(vehicle) && fleet.size() > 1) {
            fleet.remove(vehicle);
        }
        day.save(day.program(fleet.stream().map(day::vehicle).toArray(String[]::new)));
    }

    /** The edit of a draft is for the same hours. It may be refused, or fail, for want of its vehicle. */
    private void edit() {
        String segment = one(work.stream().sorted().toList()).replaceFirst(" .*", "");
        String edit = "{\"segments\": [\"%s\"], \"vehicle\": \"%s\", \"pin\": true}"
                .formatted(segment, day.vehicle(one(List.copyOf(fleet))));
        Api.Answer answer = api.post("/plans/" + one(drafts) + "/edits", edit);
        assertThat(answer.status()).as(answer.body()).isIn(202, 400, 409);
        if (answer.status() == 202) {
            JsonNode draft = api.finishedPlan(answer.json().get("id").asText());
            if (draft.get("status").asText().equals("draft")
                    && time(draft, "start").equals(start)) {
                drafts.add(draft.get("id").asText());
            }
        }
    }

    private void publishOrDiscard() {
        List<JsonNode> waiting = api.get("/plans?status=draft&program=" + day.name)
                .json()
                .get("items")
                .valueStream()
                .filter(draft -> time(draft, "start").equals(start))
                .toList();
        if (waiting.isEmpty()) {
            return;
        }
        JsonNode draft = random.nextBoolean() ? waiting.get(0) : one(waiting);
        Api.Answer answer =
                api.post("/plans/" + draft.get("id").asText() + (random.nextInt(3) == 0 ? "/cancel" : "/publish"), "");
        assertThat(answer.status()).as(answer.body()).isIn(200, 409);
        if (answer.status() == 200
                && !draft.has("original")
                && answer.json().get("status").asText().equals("published")) {
            plan = draft.get("id").asText();
            assertThat(answer.json().at("/figures/routes").findValuesAsText("vehicle"))
                    .isSubsetOf(fleet.stream().map(day::vehicle).toList())
                    .noneMatch(out::contains);
        }
    }

    private List<?> traversals(Sql sql) {
        try {
            return sql.rows(
                    "select concat_ws(' ', vehicle, ended_at, segment, forward, assignment, step, pass, certain, serving)"
                            + " from traversals where program = '" + day.name + "' order by vehicle, ended_at");
        } catch (SQLException unreadable) {
            throw new IllegalStateException(unreadable);
        }
    }

    private void check() throws SQLException {
        var sql = new Sql(service.database());
        eventually()
                .until(() -> sql.count("untracked") == 0
                        && sql.count(
                                        "plans, revision where program = '" + day.name
                                                + "' and status = 'PUBLISHED' and (checked_revision < number or recheck_at < now())")
                                == 0);
        JsonNode progress = day.progress(plan);
        Set<String> served = day.served(plan);
        List<String> listed = new ArrayList<>();
        for (JsonNode group : progress.path("unserved")) {
            assertThat(group.get("reason").asText()).isNotBlank();
            group.get("tasks").forEach(task -> listed.add(task(task)));
        }
        Set<String> accounted = new HashSet<>(served);
        accounted.addAll(listed);
        List<String> assigned = new ArrayList<>();
        for (JsonNode vehicle : progress.get("vehicles")) {
            String id = vehicle.get("vehicle").asText();
            JsonNode route = api.get("/vehicles/" + id + "/assignments/" + vehicle.get("assignment"))
                    .json();
            List<String> left = tasks(route.get("steps")
                    .valueStream()
                    .skip(vehicle.path("step").asInt(1) - 1L)
                    .toList());
            List<String> counted =
                    left.stream().filter(task -> !accounted.contains(task)).toList();
            assertThat(counted)
                    .as("what %s is counted on for", id)
                    .noneMatch(task -> out.contains(id)
                            || skipped.contains(keyOf(route) + task)
                            || closures.contains(task.replaceFirst(" .*", "")));
            assigned.addAll(counted);
        }

        assertThat(Stream.of(served, assigned, listed)
                        .flatMap(Collection::stream)
                        .sorted()
                        .toList())
                .isEqualTo(work.stream().sorted().toList());
        assertThat(served)
                .as(() -> "the credits, by the log " + traversals(sql))
                .isSubsetOf(plowed);
        assertThat(Stream.of("tasks", "servedTasks", "tasksAhead")
                        .map(figure -> progress.path(figure).asInt()))
                .containsExactly(work.size(), served.size(), assigned.size());
        assertThat(sql.rows("""
                select one.vehicle from assignments one join assignments other on one.vehicle = other.vehicle and one.id < other.id
                where one.program = '%s' and one.holds_until > one.starts_at and other.holds_until > other.starts_at
                    and tstzrange(one.starts_at, least(one.ends_at, one.holds_until)) && tstzrange(other.starts_at, least(other.ends_at, other.holds_until))""".formatted(day.name)))
                .as("vehicles with two routes at once")
                .isEmpty();
    }
}
