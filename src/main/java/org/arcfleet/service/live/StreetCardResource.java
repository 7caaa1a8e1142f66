package org.arcfleet.service.live;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.arcfleet.common.MessageWords;
import org.arcfleet.operations.report.StreetOutlook;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.plans.PlanContent;
import org.arcfleet.service.plans.PlanStatus;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.StoredProgram;
import org.arcfleet.service.repairs.FleetState;
import org.arcfleet.service.tracking.ServedPasses;
import org.arcfleet.service.tracking.StoredProgress;
import org.arcfleet.streets.Network;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/programs")
@Tag(name = "Progress")
public class StreetCardResource {
    /** A truck may be this late after its shift, and still be at work. */
    private static final Duration OVERTIME = Duration.ofHours(2);

    /**
     * Where the service of one street stands.
     *
     * @param byTimetable whether what is due is that of a plan which is not out
     */
    public record StreetCard(String street, String zone, boolean byTimetable, List<CardBlock> blocks) {}

    /**
     * One segment.
     *
     * @param between the cross streets at its ends, as far as there are any
     * @param inProgram whether the program serves it with no demand
     */
    public record CardBlock(String segment, List<String> between, boolean inProgram, List<CardPass> passes) {}

    /** One side or direction. Its name is such as "north side" or "eastbound", or empty if the block has no other. */
    public record CardPass(
            String name,
            StreetOutlook.@Nullable PassVisit served,
            StreetOutlook.@Nullable PassVisit due,
            @Nullable String whyNot) {}

    private final KnownStreets known;
    private final DayAccounts accounts;
    private final StoredProgress progress;
    private final Clock clock;
    private final Cache<List<Object>, Plan> timetables = Caffeine.newBuilder()
            .maximumSize(2)
            .expireAfterAccess(Duration.ofMinutes(5))
            .softValues()
            .build();

    StreetCardResource(KnownStreets known, DayAccounts accounts, StoredProgress progress, Clock clock) {
        this.known = known;
        this.accounts = accounts;
        this.progress = progress;
        this.clock = clock;
    }

    @GET
    @Path("/{name}/street")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Transactional
    @Operation(
            summary =
                    "For each block and side of a segment's street: when it was served, when it is due, or why it will not be served",
            description = "It goes by the plans that are out, or else by the one that is named.")
    public StreetCard card(
            String name,
            @QueryParam("segment") @DefaultValue("") String segment,
            @QueryParam("plan") @Nullable String planId) {
        StoredPlan asked = planId == null ? null : StoredPlan.withId(StoredPlan.parseId(planId));
        if (asked != null && !asked.program.equals(name)) {
            throw ApiException.notFound("that plan is not one of the program " + name);
        }
        KnownStreets.ProgramMap map = asked == null ? known.of(StoredProgram.named(name)) : known.of(asked);
        Network network = map.network().network();
        int own = network.heirsOf(segment).stream()
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("the network has no segment " + MessageWords.brief(segment)));
        List<Integer> blocks = map.blocks().around(own);
        var outlook = new StreetOutlook(map.passes(), Set.copyOf(blocks)::contains);
        ServedPasses.lastBy(
                        name,
                        blocks.stream()
                                .map(block -> network.segments().get(block).id())
                                .toList(),
                        clock.instant().plus(Duration.ofDays(365)))
                .forEach(service -> outlook.noteServed(
                        service.task(), new StreetOutlook.PassVisit(service.servedAt(), service.vehicle())));
        boolean byTimetable = asked != null && asked.status() != PlanStatus.PUBLISHED;
        if (asked != null && byTimetable) {
            outlook.note(timetables.get(
                    List.of(asked.id, String.valueOf(asked.figures)),
                    unused -> PlanContent.load(asked.id).orElseThrow(() -> asked.refuse("it has no routes"))));
        } else {
            for (StoredPlan plan : asked != null
                    ? List.of(asked)
                    : StoredPlan.outAt(name, clock.instant().minus(OVERTIME))) {
                FleetState fleet = FleetState.of(plan, progress, clock.instant());
                outlook.note(accounts.of(plan, fleet.routes(), fleet.reports(), fleet.now()));
            }
        }
        return new StreetCard(
                network.segments().get(own).street(),
                map.program().zone().getId(),
                byTimetable,
                blocks.stream()
                        .map(block -> new CardBlock(
                                network.segments().get(block).id(),
                                map.blocks().crossStreets(block),
                                map.passes().streets().isServed(block),
                                outlook.of(block).stream()
                                        .map(each -> new CardPass(
                                                map.blocks().nameOf(each.pass()),
                                                each.served(),
                                                each.due(),
                                                each.whyNot()))
                                        .toList()))
                        .toList());
    }
}
