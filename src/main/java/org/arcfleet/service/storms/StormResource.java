package org.arcfleet.service.storms;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.io.InputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.arcfleet.events.JsonField;
import org.arcfleet.operations.storms.PhaseTerms;
import org.arcfleet.program.Program;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.service.dispatch.PlanPublisher;
import org.arcfleet.service.forecasts.ForecastStore;
import org.arcfleet.service.plans.PlanStatus;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.StoredFiles;
import org.arcfleet.service.programs.StoredProgram;
import org.arcfleet.service.runs.RunQueue;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/storms")
@Tag(name = "Storms")
public class StormResource {
    private static final Duration SHORTEST = Duration.ofMinutes(30);
    private static final Duration LONGEST = Duration.ofDays(7);
    private static final Duration USUAL_LENGTH = Duration.ofHours(12);

    /** With less notice than this, the next phase just replaces the routes. */
    private static final Duration TIME_TO_COME_BACK = Duration.ofMinutes(10);

    /** A storm, with its phases in the order of their starts. */
    public record StormView(
            String name, String program, @Nullable Instant endedAt, List<PhaseView> phases) {}

    /**
     * One phase, and the plan that was made for it.
     *
     * @param until when its plan must end. A later phase may take over before that.
     * @param atHome the program's vehicles that it leaves out
     */
    public record PhaseView(
            PhaseTerms.StormPhase phase, Instant start, Instant until, List<String> atHome, UUID plan) {}

    /**
     * What is asked for. By default it is keep-open from now, for the program's horizon or else 12 hours, with the vehicles of the phase
     * before or else all.
     *
     * @param program only for a new storm
     */
    public record PhaseRequest(
            @Nullable String program,
            PhaseTerms.@Nullable StormPhase phase,
            @Nullable Instant start,
            @Nullable Instant until,
            @Nullable List<String> vehicles) {}

    private final RunQueue queue;
    private final PlanPublisher publisher;
    private final ForecastStore forecasts;
    private final ApiJson json;
    private final Clock clock;

    StormResource(RunQueue queue, PlanPublisher publisher, ForecastStore forecasts, ApiJson json, Clock clock) {
        this.queue = queue;
        this.publisher = publisher;
        this.forecasts = forecasts;
        this.json = json;
        this.clock = clock;
    }

    @PUT
    @Path("/{name}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(summary = "Start a storm, now or at a time. Its first phase is planned at once.")
    @RequestBody(
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = PhaseRequest.class)))
    public StormView start(String name, InputStream body) {
        JsonField given = read(body, "program", "phase", "start", "until", "vehicles");
        String program = given.get("program").text();
        return QuarkusTransaction.requiringNew().call(() -> {
            StoredPlan.lockAllOf(StoredProgram.named(program).name);
            if (SqlRows.update(
                            "insert into storms (name, program) values (?, ?) on conflict do nothing",
                            RequestNames.checked(name),
                            program)
                    == 0) {
                throw ApiException.conflict(
                        StoredStorm.select(json, "where name = ?", name).isEmpty()
                                ? "the program " + program + " has a storm already. End that one first"
                                : "there is a storm called " + name + " already");
            }
            return addPhase(StoredStorm.named(name, json), given);
        });
    }

    @POST
    @Path("/{name}/phases")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(
            summary =
                    "Change a storm's phase, its hours or its vehicles. The phases that would begin then or later are dropped.")
    @RequestBody(
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = PhaseRequest.class)))
    public StormView change(String name, InputStream body) {
        JsonField given = read(body, "phase", "start", "until", "vehicles");
        return QuarkusTransaction.requiringNew().call(() -> {
            StoredStorm storm = locked(name);
            if (storm.endedAt() != null) {
                throw ApiException.conflict("the storm " + name + " has ended. Start another");
            }
            return addPhase(storm, given);
        });
    }

    @POST
    @Path("/{name}/end")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Transactional
    @Operation(summary = "End a storm, and take its routes back. Asking again changes nothing.")
    public StormView end(String name) {
        StoredStorm storm = locked(name);
        if (storm.endedAt() == null) {
            drop(storm.plans(0, storm.phases().size()));
            SqlRows.update("update storms set ended_at = ? where name = ?", clock.instant(), name);
            Audit.note(AuditAction.STORM_ENDED, name, storm.program());
        }
        return get(name);
    }

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "List the storms: those that are open, and then the latest")
    public Page<StormView> list(@BeanParam PageRequest paging) {
        return paging.of(
                (first, count) -> StoredStorm.select(
                        json, "order by ended_at desc nulls first, name offset ? limit ?", first, count),
                StormResource::view);
    }

    @GET
    @Path("/{name}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "One storm, with its phases")
    public StormView get(String name) {
        return view(StoredStorm.named(name, json));
    }

    private static JsonField read(InputStream body, String... keys) {
        return new JsonField("storm", LimitedBody.OPTIONS.readJson(body))
                .orEmpty()
                .withOnly(List.of(keys), "this route");
    }

    private StoredStorm locked(String name) {
        StoredPlan.lockAllOf(StoredStorm.named(name, json).program());
        return StoredStorm.named(name, json);
    }

    private StormView addPhase(StoredStorm storm, JsonField given) {
        StoredProgram stored = StoredProgram.named(storm.program());
        Program program = stored.program();
        Instant start = Objects.requireNonNullElse(given.get("start").optional(JsonField::instant), clock.instant())
                .truncatedTo(ChronoUnit.SECONDS);
        Instant until = Objects.requireNonNullElse(
                given.get("until").optional(JsonField::instant),
                start.plus(Collections.max(List.of(program.horizon(), USUAL_LENGTH))));
        Duration length = Duration.between(start, until).truncatedTo(ChronoUnit.MINUTES);
        if (length.compareTo(SHORTEST) < 0 || length.compareTo(LONGEST) > 0 || until.isBefore(clock.instant())) {
            throw given.get("until").problem("must be from 30 minutes to 7 days after the start, and not yet past");
        }
        var terms = new PhaseTerms(
                given.get("phase").isPresent()
                        ? RequestNames.constant(
                                PhaseTerms.StormPhase.class,
                                "phase",
                                given.get("phase").text())
                        : PhaseTerms.StormPhase.KEEP_OPEN,
                length.toMinutes(),
                atHome(storm, program, given.get("vehicles")),
                forecasts.snowfall(storm.program()).within(start, until));
        Program unused = terms.read(stored.source, "program " + stored.name, StoredFiles.asOf(StoredFiles.LATEST));
        int kept = (int) storm.phases().stream()
                .filter(phase -> phase.start().isBefore(start))
                .count();
        drop(storm.plans(kept, storm.phases().size()));
        if (kept > 0 && storm.phases().get(kept - 1).end().isAfter(start)) {
            cutShort(storm, kept - 1, start, stored);
        }
        SqlRows.update("delete from storm_phases where storm = ? and starts_at >= ?", storm.name(), start);
        SqlRows.update(
                "insert into storm_phases (storm, starts_at, ends_at, terms, plan_id) values (?, ?, ?, ?, ?)",
                storm.name(),
                start,
                start.plus(length),
                json.write(terms),
                queue.addPhase(stored, start, terms).id);
        Audit.note(AuditAction.STORM_PHASE_SET, storm.name(), RequestNames.of(terms.phase()) + ", from " + start);
        return get(storm.name());
    }

    /**
     * Has a phase end when the next begins, so that its vehicles are back at their depots by then. Its routes are repaired if they are
     * out, and otherwise planned again.
     */
    private void cutShort(StoredStorm storm, int index, Instant end, StoredProgram program) {
        StoredStorm.StoredPhase phase = storm.phases().get(index);
        Duration length = Duration.between(phase.start(), end);
        if (length.compareTo(SHORTEST) < 0 || end.isBefore(clock.instant().plus(TIME_TO_COME_BACK))) {
            return;
        }
        PhaseTerms terms = phase.terms().lasting(length);
        List<StoredPlan> plans = storm.plans(index, index + 1);
        Optional<StoredPlan> out = plans.stream()
                .filter(plan -> plan.status() == PlanStatus.PUBLISHED)
                .findFirst();
        drop(plans.stream()
                .filter(plan -> plan.status() != PlanStatus.PUBLISHED)
                .toList());
        out.ifPresent(plan -> {
            plan.writePhaseTerms(terms);
            plan.shiftsEndAt = end;
            plan.recheckBy(clock.instant());
        });
        SqlRows.update(
                "update storm_phases set ends_at = ?, terms = ?, plan_id = ? where storm = ? and starts_at = ?",
                end,
                json.write(terms),
                out.isPresent() || plans.isEmpty() ? phase.plan() : queue.addPhase(program, phase.start(), terms).id,
                storm.name(),
                phase.start());
    }

    private static List<String> atHome(StoredStorm storm, Program program, JsonField vehicles) {
        if (!vehicles.isPresent()) {
            return storm.phases().isEmpty()
                    ? List.of()
                    : storm.phases().get(storm.phases().size() - 1).terms().atHome();
        }
        List<String> atHome =
                new ArrayList<>(program.vehicleIds().stream().sorted().toList());
        Set<String> fleet = program.vehicleIds();
        for (JsonField vehicle : vehicles.items(1)) {
            if (!fleet.contains(vehicle.text())) {
                throw vehicle.mustBe("a vehicle of the program " + storm.program());
            }
            atHome.remove(vehicle.text());
        }
        return atHome;
    }

    private void drop(List<StoredPlan> plans) {
        for (StoredPlan plan : plans) {
            if (plan.status() == PlanStatus.PUBLISHED) {
                publisher.withdraw(plan);
            } else if (plan.isPending() || plan.status() == PlanStatus.DRAFT) {
                plan.cancel("its phase of the storm is over", clock.instant());
            }
        }
    }

    private static StormView view(StoredStorm storm) {
        return new StormView(
                storm.name(),
                storm.program(),
                storm.endedAt(),
                storm.phases().stream()
                        .map(phase -> new PhaseView(
                                phase.terms().phase(),
                                phase.start(),
                                phase.end(),
                                phase.terms().atHome(),
                                phase.plan()))
                        .toList());
    }
}
