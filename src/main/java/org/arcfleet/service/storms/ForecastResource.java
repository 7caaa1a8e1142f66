package org.arcfleet.service.storms;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.io.InputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.arcfleet.events.JsonField;
import org.arcfleet.events.weather.Snowfall;
import org.arcfleet.operations.storms.StormProposal;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.forecasts.ForecastStore;
import org.arcfleet.service.programs.StoredProgram;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/programs/{name}/forecast")
@Tag(name = "Storms")
public class ForecastResource {
    private static final Duration PAST_SHOWN = Duration.ofDays(2);

    /**
     * A program's forecast of snow.
     *
     * @param source the name of its source, or empty if it was typed; absent if there is no forecast
     * @param credit whom the source's terms ask to have named
     * @param proposal absent if no snow reaches the program's thresholds, or a storm is open
     */
    public record ForecastView(
            @Nullable String source,
            @Nullable String credit,
            @Nullable Instant receivedAt,
            List<Snowfall.SnowPeriod> periods,
            @Nullable StormProposal proposal) {}

    private final ForecastStore forecasts;
    private final ApiJson json;
    private final Clock clock;

    ForecastResource(ForecastStore forecasts, ApiJson json, Clock clock) {
        this.forecasts = forecasts;
        this.json = json;
        this.clock = clock;
    }

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "A program's forecast of snow, and the storm that its thresholds propose")
    public ForecastView get(String name) {
        StoredProgram stored = StoredProgram.named(name);
        Instant now = clock.instant();
        return forecasts
                .current(name)
                .map(forecast -> new ForecastView(
                        forecast.source(),
                        forecast.credit(),
                        forecast.receivedAt(),
                        forecast.snowfall().periods().stream()
                                .filter(period -> period.until().isAfter(now.minus(PAST_SHOWN)))
                                .toList(),
                        proposal(stored, forecast.snowfall(), now).orElse(null)))
                .orElse(new ForecastView(null, null, null, List.of(), null));
    }

    private Optional<StormProposal> proposal(StoredProgram stored, Snowfall snowfall, Instant now) {
        List<StoredStorm> last =
                StoredStorm.select(json, "where program = ? order by ended_at desc nulls first limit 1", stored.name);
        Instant handled = last.isEmpty() ? Instant.EPOCH : last.get(0).endedAt();
        return handled == null
                ? Optional.empty()
                : stored.programIfReadable().flatMap(program -> StormProposal.of(program, snowfall, now, handled));
    }

    @PUT
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(summary = "Type a forecast. It overrules the sources until 12 hours after its last snow.")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(implementation = Snowfall.class)))
    public ForecastView put(String name, InputStream body) {
        Snowfall typed = Snowfall.read(new JsonField("forecast", LimitedBody.OPTIONS.readJson(body)).get("periods"));
        return QuarkusTransaction.requiringNew().call(() -> {
            forecasts.put(StoredProgram.named(name).name, ForecastStore.BY_HAND, "", typed);
            Audit.note(AuditAction.FORECAST_STORED, name, null);
            return get(name);
        });
    }

    @DELETE
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Transactional
    @Operation(summary = "Delete the typed forecast, so that a source's holds again")
    public void delete(String name) {
        forecasts.deleteTyped(StoredProgram.named(name).name);
        Audit.note(AuditAction.FORECAST_STORED, name, "deleted");
    }
}
