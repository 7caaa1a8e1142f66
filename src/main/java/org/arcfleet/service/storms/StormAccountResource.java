package org.arcfleet.service.storms;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.weather.Snowfall;
import org.arcfleet.operations.history.LoggedTraversal;
import org.arcfleet.operations.storms.StormAccount;
import org.arcfleet.operations.storms.StormTally;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.program.Program;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.forecasts.ForecastStore;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.PlanContent;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.StoredFiles;
import org.arcfleet.service.programs.StoredProgram;
import org.arcfleet.service.tracking.TraversalLog;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/storms/{name}")
@Tag(name = "Storms")
@RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
public class StormAccountResource {
    /** Trucks that are late are still in the storm for so long after its last phase. */
    private static final Duration OVERTIME = Duration.ofHours(4);

    /** The passes along one street, in the order of time. */
    public record StreetRecord(String street, List<RecordedPass> passes) {}

    /**
     * One pass along one segment.
     *
     * @param heading the compass bearing at its beginning
     * @param reported whether it is the crew's word, and not matched from fixes
     * @param snowCm by the forecast, what had fallen since the pass before it in that direction, or in the 12 hours before the storm
     */
    public record RecordedPass(
            Instant time,
            String vehicle,
            String segment,
            String from,
            String to,
            int heading,
            boolean reported,
            double snowCm) {}

    private final NetworkStore networks;
    private final ForecastStore forecasts;
    private final ApiJson json;
    private final Clock clock;

    StormAccountResource(NetworkStore networks, ForecastStore forecasts, ApiJson json, Clock clock) {
        this.networks = networks;
        this.forecasts = forecasts;
        this.json = json;
        this.clock = clock;
    }

    @GET
    @Path("/account")
    @Operation(
            summary =
                    "How much met its standard, the longest waits, and each vehicle's hours, distance and salt, so far")
    public StormAccount account(String name) {
        StoredStorm storm = StoredStorm.named(name, json);
        Map<String, Instant> lastSeen = TraversalLog.lastOfEachVehicle(storm.program(), storm.start(), end(storm));
        Instant reached =
                lastSeen.values().stream().max(Comparator.naturalOrder()).orElse(clock.instant());
        Instant now = Objects.requireNonNullElse(storm.endedAt(), Collections.max(List.of(reached, clock.instant())));
        Network network = networkOf(storm);
        List<StormTally.PhaseRun> runs = new ArrayList<>();
        for (int index = 0; index < storm.phases().size(); index++) {
            StoredStorm.StoredPhase phase = storm.phases().get(index);
            Instant next = index + 1 < storm.phases().size()
                    ? storm.phases().get(index + 1).start()
                    : phase.end();
            runs.add(new StormTally.PhaseRun(
                    phase.terms().phase(),
                    new ProgramStreets(network, programOf(storm, phase)),
                    phase.start(),
                    Collections.max(List.of(phase.start(), Collections.min(List.of(next, phase.end(), now))))));
        }
        var tally = new StormTally(runs);
        lastSeen.keySet()
                .forEach(vehicle -> tally.add(
                        vehicle,
                        TraversalLog.between(
                                storm.program(), vehicle, storm.start(), end(storm), 0, Integer.MAX_VALUE)));
        return tally.account(PlanContent.load(storm.phases().get(0).plan(), List.of())
                .map(Plan::unserved)
                .orElse(List.of()));
    }

    @GET
    @Path("/passes")
    @Operation(summary = "Every pass along a street in a storm, with its time and vehicle")
    public StreetRecord passes(String name, @QueryParam("street") @Nullable String street) {
        StoredStorm storm = StoredStorm.named(name, json);
        Network network = networkOf(storm);
        List<Segment> segments = network.segments().stream()
                .filter(segment ->
                        street != null && !street.isBlank() && segment.street().equalsIgnoreCase(street.strip()))
                .toList();
        if (segments.isEmpty()) {
            throw new BadInputException("street must be the name of a street of the storm's network");
        }
        Snowfall snow = forecasts.snowfall(storm.program());
        Map<Arc, Instant> lastPasses = new HashMap<>();
        List<RecordedPass> passes = new ArrayList<>();
        List<LoggedTraversal> services = TraversalLog.servicesOn(
                storm.program(), segments.stream().map(Segment::id).toList(), storm.start());
        for (LoggedTraversal entry : LoggedTraversal.eachOnce(services).stream()
                .filter(each -> each.end().isBefore(end(storm)))
                .sorted(LoggedTraversal.IN_ORDER)
                .toList()) {
            var arc = new Arc(network.indexOf(entry.segment()), entry.forward());
            Instant before = lastPasses.getOrDefault(arc, storm.start().minus(Duration.ofHours(12)));
            lastPasses.put(arc, entry.end());
            passes.add(new RecordedPass(
                    entry.end(),
                    entry.vehicle(),
                    entry.segment(),
                    crossStreet(network, arc, network.tail(arc)),
                    crossStreet(network, arc, network.head(arc)),
                    (int) Math.round(network.startBearing(arc)),
                    entry.route().reported(),
                    Math.round(10 * snow.cmBetween(before, entry.end())) / 10.0));
        }
        return new StreetRecord(segments.get(0).street(), passes);
    }

    /** Empty if no other street with a name meets it there. */
    private static String crossStreet(Network network, Arc arc, int junction) {
        return network.arms(junction).stream()
                .map(arm -> network.segment(arm).street())
                .filter(other ->
                        !other.isEmpty() && !other.equals(network.segment(arc).street()))
                .findFirst()
                .orElse("");
    }

    private static Instant end(StoredStorm storm) {
        return Objects.requireNonNullElse(
                storm.endedAt(),
                storm.phases().get(storm.phases().size() - 1).end().plus(OVERTIME));
    }

    /** The map that its first plan was made on, for as long as that plan is kept. */
    private Network networkOf(StoredStorm storm) {
        return StoredPlan.<StoredPlan>findByIdOptional(storm.phases().get(0).plan())
                .filter(plan -> plan.networkVersion != null)
                .map(plan -> networks.version(plan.network, Objects.requireNonNull(plan.networkVersion)))
                .or(() -> networks.latest(StoredProgram.named(storm.program()).network))
                .orElseThrow()
                .network();
    }

    /** Likewise the program as its plan had it. */
    private static Program programOf(StoredStorm storm, StoredStorm.StoredPhase phase) {
        return StoredPlan.<StoredPlan>findByIdOptional(phase.plan())
                .map(StoredPlan::readProgram)
                .orElseGet(() -> phase.terms()
                        .read(
                                StoredProgram.named(storm.program()).source,
                                "program " + storm.program(),
                                StoredFiles.asOf(StoredFiles.LATEST)));
    }
}
