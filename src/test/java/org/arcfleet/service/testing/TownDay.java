package org.arcfleet.service.testing;

import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.events.Events;
import org.arcfleet.streets.town.DemoTown;

/**
 * A copy of the generated town, with a plowing program of the same name and the vehicles NAME-1, NAME-2 and so on. Its closures
 * thus repair no other test's plan. Closing it withdraws what it has published.
 */
public final class TownDay implements AutoCloseable {
    public final String name;
    private final Api api;
    private final String repairs;

    /** Its plans wait as drafts. */
    public TownDay(Api api, String name, int vehicles, String repairs) {
        this.api = api;
        this.name = name;
        this.repairs = repairs;
        api.send("PUT", "/networks/" + name, DemoTown.osmXml()).json();
        save(program(IntStream.rangeClosed(1, vehicles).mapToObj(this::vehicle).toArray(String[]::new)));
    }

    public String vehicle(int number) {
        return name + "-" + number;
    }

    public String program(String... vehicles) {
        return TownProgram.plowing("manual", vehicles)
                .replace("network: town", "network: " + name)
                .replace("repairs: never", "repairs: " + repairs);
    }

    public void save(String program) {
        api.put("/programs/" + name, program).json();
    }

    public String draft(Instant start) {
        String plan = api.requestPlan(name, start.truncatedTo(ChronoUnit.SECONDS));
        assertThat(api.planStatus(plan)).isEqualTo("draft");
        return plan;
    }

    public String publish(Instant start) {
        String plan = draft(start);
        publish(plan);
        return plan;
    }

    public JsonNode publish(String draft) {
        return api.post("/plans/" + draft + "/publish", "").json();
    }

    /** Gives the draft that pins a segment to a vehicle. */
    public String pin(String plan, String segment, String vehicle) {
        String edit = "{\"segments\": [\"%s\"], \"vehicle\": \"%s\", \"pin\": true}".formatted(segment, vehicle);
        String draft =
                api.post("/plans/" + plan + "/edits", edit).json().get("id").asText();
        assertThat(api.planStatus(draft)).isEqualTo("draft");
        return draft;
    }

    /** The newest plan with a status, once it is at least this version. */
    public JsonNode version(String status, int number) {
        return eventually()
                .until(
                        () -> api.get("/programs/" + name + "/plans?status=" + status)
                                .json()
                                .path("items")
                                .path(0),
                        plan -> plan.path("version").asInt() >= number);
    }

    public JsonNode progress(String plan) {
        return api.get("/plans/" + plan + "/progress").json();
    }

    public JsonNode assignment(int vehicle) {
        return api.get("/vehicles/" + vehicle(vehicle) + "/assignment").json();
    }

    public List<JsonNode> steps(int vehicle) {
        return assignment(vehicle).get("steps").valueStream().toList();
    }

    /** The tasks that have been credited. */
    public Set<String> served(String plan) {
        Set<String> served = new HashSet<>();
        for (int offset = 0; offset == served.size(); offset += 500) {
            api.get("/plans/" + plan + "/served?limit=500&offset=" + offset)
                    .json()
                    .get("items")
                    .forEach(item -> served.add(task(item)));
        }
        return served;
    }

    /** The properties of all that a version leaves out. */
    public List<JsonNode> leftOut(String version) {
        return api.get("/plans/" + version + "/unserved.geojson")
                .json()
                .get("features")
                .findValues("properties");
    }

    /** A segment far along a vehicle's route, which no other route drives. */
    public String ownSegment(int vehicle, int... others) {
        Set<String> shared = IntStream.of(others)
                .boxed()
                .flatMap(other -> steps(other).stream())
                .map(step -> step.path("segment").asText())
                .collect(Collectors.toSet());
        List<JsonNode> steps = steps(vehicle);
        return steps.subList(steps.size() * 2 / 3, steps.size()).stream()
                .filter(step -> step.path("priority").asInt() == 3)
                .map(step -> step.get("segment").asText())
                .filter(segment -> !shared.contains(segment))
                .findFirst()
                .orElseThrow();
    }

    public String closure(String segment) {
        return event(
                "street.closed",
                name + segment,
                Instant.now(),
                "{'network': '%s', 'where': {'segments': ['%s']}}".formatted(name, segment));
    }

    /** Sends events as the admin, and gives the outcome of the last once it is stored. */
    public JsonNode send(String... events) {
        return send(List.of(events));
    }

    public JsonNode send(List<String> events) {
        api.post("/events", events.toString()).json();
        return api.event(idOf(events.get(events.size() - 1)));
    }

    public static String idOf(String event) {
        return Api.parse(event).get("id").asText();
    }

    /** Single quotes in the data stand for double quotes. */
    public static String event(String type, String subject, Instant time, String data) {
        return Events.json("/live", UUID.randomUUID().toString(), type, subject, time, data);
    }

    public static String fix(String vehicle, Instant time, JsonNode position, String moreData) {
        return event(
                "vehicle.position",
                vehicle,
                time,
                "{'lon': %s, 'lat': %s%s}".formatted(position.get(0), position.get(1), moreData));
    }

    /** A fix at the end of each piece of the steps, when the timetable has the vehicle there, and more on a piece that takes minutes. */
    public static List<String> fixes(String vehicle, List<JsonNode> steps) {
        return fixes(vehicle, steps, Duration.ZERO, "");
    }

    /** The same by a clock that is so far ahead of the timetable, with more fields such as ", 'assignment': 2". */
    public static List<String> fixes(String vehicle, List<JsonNode> steps, Duration ahead, String moreData) {
        List<String> fixes = new ArrayList<>();
        for (JsonNode step : steps) {
            Instant from = time(step, "start");
            Duration length = Duration.between(from, time(step, "end"));
            JsonNode line = step.get("coordinates");
            for (int point = 1; point < line.size(); point++) {
                Duration piece = length.dividedBy(line.size() - 1);
                Instant time = from.plus(length.multipliedBy(point).dividedBy(line.size() - 1))
                        .plus(ahead);
                long parts = step.has("segment") ? 1 + piece.toMinutes() * 2 : 1;
                for (long left = parts - 1; left > 0; left--) {
                    fixes.add(fix(
                            vehicle,
                            time.minus(piece.multipliedBy(left).dividedBy(parts)),
                            between(line.get(point), line.get(point - 1), (double) left / parts),
                            moreData));
                }
                fixes.add(fix(vehicle, time, line.get(point), moreData));
            }
        }
        return fixes;
    }

    private static JsonNode between(JsonNode one, JsonNode other, double share) {
        return Api.parse(IntStream.range(0, 2)
                .mapToObj(axis ->
                        one.get(axis).asDouble() * (1 - share) + other.get(axis).asDouble() * share)
                .toList()
                .toString());
    }

    public static Instant time(JsonNode object, String field) {
        return OffsetDateTime.parse(object.get(field).asText()).toInstant();
    }

    /** The segment and the pass of a step, a service or an unserved task. */
    public static String task(JsonNode item) {
        return item.path("segment").asText() + " " + item.path("pass").asInt();
    }

    public static List<String> tasks(List<JsonNode> steps) {
        return steps.stream()
                .filter(step -> step.path("pass").asInt() > 0)
                .map(TownDay::task)
                .toList();
    }

    @Override
    public void close() {
        for (JsonNode plan :
                api.get("/plans?status=published&program=" + name).json().get("items")) {
            api.post("/plans/" + plan.get("id").asText() + "/withdraw", "");
        }
    }
}
