package org.arcfleet.service.history;

import io.quarkus.vertx.http.Compressed;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.operations.history.HistoryTables;
import org.arcfleet.operations.history.LoggedTraversal;
import org.arcfleet.operations.history.MaterialUse;
import org.arcfleet.operations.history.SpeedFit;
import org.arcfleet.operations.matching.Traversal;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.plans.PlanDownload;
import org.arcfleet.service.programs.ProgramRoster;
import org.arcfleet.service.programs.StoredProgram;
import org.arcfleet.service.tracking.TrackedWork;
import org.arcfleet.service.tracking.TraversalLog;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/programs/{name}")
@Tag(name = "History")
@RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
public class HistoryResource {
    private static final String CSV = "text/csv; charset=utf-8";

    /**
     * One entry of the traversal log.
     *
     * @param complete whether the segment was driven from end to end
     * @param certain false where the path between two fixes is a guess
     * @param reported whether it is the crew's word, and not matched from fixes
     */
    public record TraversalView(
            String vehicle,
            String segment,
            boolean forward,
            Instant start,
            Instant end,
            double metres,
            boolean serving,
            boolean complete,
            boolean certain,
            boolean reported,
            @Nullable Double kgPerKm) {
        static TraversalView of(LoggedTraversal entry) {
            return new TraversalView(
                    entry.vehicle(),
                    entry.segment(),
                    entry.forward(),
                    entry.start(),
                    entry.end(),
                    Math.round(10 * entry.metres()) / 10.0,
                    entry.serving(),
                    entry.complete(),
                    entry.certain(),
                    entry.route().reported(),
                    entry.kgPerKm());
        }
    }

    /** Planned against actual speeds. {@code learnt} says whether there is enough data for {@code speeds.csv}. */
    public record SpeedsView(boolean learnt, List<SpeedFit.ClassPace> classes) {}

    public record MaterialsView(List<MaterialUse> items) {}

    private final ProgramRoster roster;
    private final TrackedWork work;
    private final Clock clock;

    HistoryResource(ProgramRoster roster, TrackedWork work, Clock clock) {
        this.roster = roster;
        this.work = work;
        this.clock = clock;
    }

    @GET
    @Path("/traversals")
    @Operation(summary = "List what a program's vehicles have driven, in the order of time")
    public Page<TraversalView> traversals(
            String name,
            @QueryParam("vehicle") @Nullable String vehicle,
            @BeanParam PeriodRequest period,
            @BeanParam PageRequest paging) {
        String program = StoredProgram.named(name).name;
        return paging.of(
                (first, count) ->
                        TraversalLog.between(program, vehicle, period.from(clock), period.until(clock), first, count),
                TraversalView::of);
    }

    @GET
    @Path("/speeds")
    @Operation(
            summary = "How fast a program's vehicles were on each class of road, beside the speeds that it plans with")
    public SpeedsView speeds(String name, @BeanParam PeriodRequest period) {
        SpeedFit fit = fit(name, period);
        return new SpeedsView(fit.hasEnoughData(), fit.plannedAgainstActual());
    }

    @GET
    @Path("/speeds.csv")
    @Produces("text/csv")
    @Operation(summary = "The speeds that fit a program's traversals, as a table for its key learntSpeeds")
    public Response speedsFile(String name, @BeanParam PeriodRequest period) throws IOException {
        SpeedFit fit = fit(name, period);
        if (!fit.hasEnoughData()) {
            throw ApiException.conflict("the vehicles of " + name
                    + " have driven too little in this period to learn speeds from. It takes 20 km.");
        }
        var text = new StringWriter();
        HistoryTables.writeSpeeds(fit.times(), text);
        return PlanDownload.named(Response.ok(text.toString(), CSV), name + "-" + HistoryTables.SPEEDS);
    }

    @GET
    @Path("/materials")
    @Compressed
    @Operation(summary = "What a program's vehicles have spread, by storm, vehicle and street")
    public MaterialsView materials(String name, @BeanParam PeriodRequest period) {
        ProgramStreets streets = streetsOf(name);
        return new MaterialsView(MaterialUse.allOf(
                streets, byVehicle(LoggedTraversal.eachOnce(entries(name, period)).stream(), streets)));
    }

    @GET
    @Path("/materials.csv")
    @Produces("text/csv")
    @Operation(summary = "The same as a table")
    public Response materialsFile(String name, @BeanParam PeriodRequest period) throws IOException {
        var text = new StringWriter();
        HistoryTables.writeMaterials(
                materials(name, period).items, streetsOf(name).program().zone(), text);
        return PlanDownload.named(Response.ok(text.toString(), CSV), name + "-" + HistoryTables.MATERIALS);
    }

    private SpeedFit fit(String name, PeriodRequest period) {
        ProgramStreets streets = streetsOf(name);
        return new SpeedFit(
                streets,
                byVehicle(
                                entries(name, period).stream()
                                        .filter(entry -> !entry.route().reported()),
                                streets)
                        .values());
    }

    private ProgramStreets streetsOf(String name) {
        StoredProgram.named(name);
        return roster.programs().stream()
                .filter(listed -> listed.name().equals(name))
                .findFirst()
                .flatMap(work::ofProgram)
                .orElseThrow(() -> ApiException.conflict("the program " + name + " cannot be read. Store it again."))
                .streets();
    }

    private List<LoggedTraversal> entries(String name, PeriodRequest period) {
        return TraversalLog.all(name, period.from(clock), period.until(clock));
    }

    private static Map<String, List<Traversal>> byVehicle(Stream<LoggedTraversal> entries, ProgramStreets streets) {
        return entries.collect(Collectors.groupingBy(
                LoggedTraversal::vehicle,
                TreeMap::new,
                Collectors.flatMapping(entry -> Stream.ofNullable(entry.on(streets.network())), Collectors.toList())));
    }
}
