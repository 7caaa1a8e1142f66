package org.arcfleet.planning;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/** What each vehicle served in an earlier plan, in order. It holds across a re-import, since it names segments by id.
 *
 * @param loops walking loops to keep as they are, each as all of its steps
 */
public record PreviousRoutes(Map<String, List<Stop>> byVehicle, List<List<Step>> loops) {
    public static final PreviousRoutes NONE = new PreviousRoutes(Map.of());

    /**
     * A task that was served; or, with pass 0, a reload at the end of this arc.
     */
    public record Stop(String segment, boolean forward, int pass) {}

    public PreviousRoutes(Map<String, List<Stop>> byVehicle) {
        this(byVehicle, List.of());
    }

    /** With the loops of these routes, for a plan that is to change them as little as it can. */
    public PreviousRoutes keepingLoopsOf(Collection<Route> routes) {
        List<List<Step>> walked = new ArrayList<>();
        for (Route route : routes) {
            List<Step> steps = route.steps();
            for (int first = 1, end; first < steps.size(); first = end + 1) {
                end = first;
                while (end < steps.size()
                        && steps.get(first - 1).action() == Step.Action.RELOAD
                        && steps.get(end).onFoot()
                        && steps.get(end).segment() != null) {
                    end++;
                }
                if (end > first) {
                    walked.add(steps.subList(first, end));
                }
            }
        }
        return new PreviousRoutes(byVehicle, walked);
    }

    /** With the ids that its segments have in this network, where they had others before. */
    public PreviousRoutes on(Network network) {
        Map<String, List<Stop>> renamed = new HashMap<>();
        byVehicle.forEach((vehicle, stops) -> renamed.put(
                vehicle,
                stops.stream()
                        .flatMap(stop -> {
                            List<Integer> heirs = network.heirsOf(stop.segment());
                            return heirs.isEmpty()
                                    ? Stream.of(stop)
                                    : IntStream.range(0, heirs.size())
                                            .mapToObj(piece -> new Stop(
                                                    network.segments()
                                                            .get(heirs.get(
                                                                    stop.forward() ? piece : heirs.size() - 1 - piece))
                                                            .id(),
                                                    stop.forward(),
                                                    stop.pass()));
                        })
                        .toList()));
        return new PreviousRoutes(renamed, loops);
    }

    /** Each vehicle's stops, and then its stops in the other routes. */
    public PreviousRoutes followedBy(PreviousRoutes other) {
        Map<String, List<Stop>> both = new HashMap<>(byVehicle);
        other.byVehicle.forEach((vehicle, stops) -> both.merge(
                vehicle,
                stops,
                (first, later) -> Stream.concat(first.stream(), later.stream()).toList()));
        return new PreviousRoutes(
                both, Stream.concat(loops.stream(), other.loops.stream()).toList());
    }

    public static PreviousRoutes of(Plan plan) {
        return of(plan.routes().stream().collect(Collectors.toMap(Route::vehicle, Route::steps)));
    }

    public static PreviousRoutes of(Map<String, List<Step>> stepsByVehicle) {
        var routes = new Collector();
        stepsByVehicle.forEach((vehicle, steps) -> steps.forEach(step ->
                routes.add(vehicle, step.segment(), step.forward(), step.pass(), step.action() == Step.Action.RELOAD)));
        return new PreviousRoutes(routes.stops);
    }

    /** Reads the {@code routes.geojson} in a folder of plan files. */
    public static PreviousRoutes read(Path folder) {
        Path file = Files.isDirectory(folder) ? folder.resolve("routes.geojson") : folder;
        var routes = new Collector();
        var mapper = new ObjectMapper();
        try (JsonParser json = mapper.createParser(Files.newInputStream(file))) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.START_OBJECT && "properties".equals(json.currentName())) {
                    JsonNode step = mapper.readTree(json);
                    if (!step.path("vehicle").isTextual()
                            || !step.path("action").isTextual()) {
                        throw new BadInputException(
                                file + ", line " + json.currentLocation().getLineNr()
                                        + ": this is not a step of a plan. Give a folder that 'arcfleet plan' wrote.");
                    }
                    routes.add(
                            step.path("vehicle").asText(),
                            step.path("segment").textValue(),
                            step.path("forward").asBoolean(),
                            step.path("pass").asInt(),
                            step.path("action").asText().equals("reload"));
                }
            }
        } catch (JsonProcessingException problem) {
            throw new BadInputException(file + " is not valid JSON: " + problem.getOriginalMessage(), problem);
        } catch (IOException problem) {
            throw new BadInputException("cannot read the previous plan's " + file + ".", problem);
        }
        if (routes.stops.isEmpty()) {
            throw new BadInputException(file + " holds no routes to start from.");
        }
        return new PreviousRoutes(routes.stops);
    }

    private static final class Collector {
        private final Map<String, List<Stop>> stops = new HashMap<>();
        private Stop lastArc = new Stop("", true, 0);

        void add(String vehicle, @Nullable String segment, boolean forward, int pass, boolean reload) {
            if (segment != null) {
                lastArc = new Stop(segment, forward, 0);
            }
            if (reload || (segment != null && pass > 0)) {
                stops.computeIfAbsent(vehicle, unused -> new ArrayList<>())
                        .add(new Stop(lastArc.segment(), lastArc.forward(), reload ? 0 : pass));
            }
        }
    }
}
