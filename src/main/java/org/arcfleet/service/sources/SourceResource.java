package org.arcfleet.service.sources;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.JsonField;
import org.arcfleet.events.sources.AllowedAddresses;
import org.arcfleet.events.sources.SourceKind;
import org.arcfleet.events.sources.SourceReader;
import org.arcfleet.events.sources.SourceSettings;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.access.Token;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.service.feeds.FeedIntake;
import org.arcfleet.service.programs.ProgramRoster;
import org.arcfleet.service.programs.StoredProgram;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/sources")
@Tag(name = "Sources")
public class SourceResource {
    /** What an answer has beside the settings. It may be sent back with them. */
    private static final List<String> SHOWN_ONLY = List.of("name", "health", "unknownDevices", "ingestUrl");

    /** A source's settings, without its credentials. {@code ingestUrl} is shown only when its secret is made. */
    public record SourceView(
            String name,
            SourceKind kind,
            @Nullable String url,
            @Nullable String every,
            @Nullable String topic,
            Map<String, String> devices,
            SourceSettings.ServingRule serving,
            @Nullable List<String> equipment,
            @Nullable List<String> on,
            @Nullable String rate,
            @Nullable Double rateFactor,
            @Nullable Map<String, String> fields,
            @Nullable String zone,
            @Nullable String program,
            @Nullable String contact,
            @Nullable String network,
            StoredSource.SourceHealth health,
            List<UnknownDevice> unknownDevices,
            @Nullable String ingestUrl) {}

    /** A device that is tied to no vehicle, so that its fixes are dropped. The label is its name in the vendor's system, or empty. */
    public record UnknownDevice(String device, String label, Instant seenAt) {}

    /** An empty {@code vehicle} has the device ignored. */
    public record DeviceTie(String device, String vehicle) {}

    private final ProgramRoster roster;
    private final FeedIntake feeds;
    private final AllowedAddresses allowed;
    private final ApiJson json;
    private final Clock clock;

    SourceResource(
            ProgramRoster roster,
            FeedIntake feeds,
            ApiJson json,
            Clock clock,
            @ConfigProperty(name = "arcfleet.source-origins") List<String> origins) {
        this.roster = roster;
        this.feeds = feeds;
        this.json = json;
        this.clock = clock;
        allowed = new AllowedAddresses(origins);
    }

    @PUT
    @Path("/{name}")
    @RolesAllowed(RoleNames.ADMIN)
    @Operation(
            summary = "Add or change a source of positions, weather, closures or requests",
            description =
                    "The body has the settings that the answer shows, and credentials. Those that are left out stay, unless the server changes.")
    public SourceView put(String name, InputStream body) {
        JsonNode content = LimitedBody.OPTIONS.readJson(body);
        if (content instanceof ObjectNode fields) {
            fields.remove(SHOWN_ONLY);
        }
        var given = new JsonField("source", content);
        SourceSettings asked = SourceReader.settings(given, allowed);
        // A feed keeps its network when a second one is imported.
        SourceSettings settings = !asked.kind().isFeed() || !(content instanceof ObjectNode object)
                ? asked
                : SourceReader.settings(
                        new JsonField(
                                "source",
                                object.put(
                                        "network",
                                        feeds.target(name, asked.network(), asked.program(), null)
                                                .networkName())),
                        allowed);
        return QuarkusTransaction.requiringNew().call(() -> store(RequestNames.checked(name), settings, given));
    }

    private SourceView store(String name, SourceSettings settings, JsonField given) {
        Optional<StoredSource> before = locked(name);
        if (settings.program() != null
                && StoredProgram.findByIdOptional(settings.program()).isEmpty()) {
            throw given.get("program").mustBe("the name of a program");
        }
        Map<String, String> kept = before.filter(old -> old.settings().isSameServerAs(settings))
                .map(StoredSource::credentials)
                .orElse(Map.of());
        Map<String, String> credentials = SourceReader.credentials(given, settings.kind(), kept);
        Map<String, String> cursors =
                new TreeMap<>(before.filter(old -> old.settings().isSameFeedAs(settings)
                                && Objects.equals(old.credentials().get("database"), credentials.get("database")))
                        .map(StoredSource::cursors)
                        .orElse(Map.of()));
        SqlRows.update(
                """
                insert into sources as old (name, settings, credentials, cursors, revision, failures, poll_at) values (?, ?, ?, ?, 0, 0, case when ? then now() end)
                on conflict (name) do update set settings = excluded.settings, credentials = excluded.credentials, cursors = excluded.cursors,
                    revision = old.revision + 1, poll_at = excluded.poll_at, secret_hash = case when excluded.poll_at is null then old.secret_hash end""", name, json.write(settings), json.write(credentials), json.write(cursors), settings.isPolled());
        Audit.note(AuditAction.SOURCE_STORED, name, settings.url());
        return view(
                name,
                settings.isPolled() || before.filter(StoredSource::hasSecret).isPresent() ? null : newSecret(name));
    }

    @POST
    @Path("/{name}/secret")
    @RolesAllowed(RoleNames.ADMIN)
    @Transactional
    @Operation(summary = "Give a pushing source a new ingestUrl. The old one stops working.")
    public SourceView renew(String name) {
        if (locked(name).orElseThrow(() -> absent(name)).settings().isPolled()) {
            throw ApiException.conflict("the source " + name + " is polled, and so has no ingestUrl");
        }
        Audit.note(AuditAction.SOURCE_STORED, name, "a new ingestUrl");
        return view(name, newSecret(name));
    }

    @POST
    @Path("/{name}/devices")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(summary = "Tie a device to a vehicle, or have it ignored")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(implementation = DeviceTie.class)))
    public SourceView tie(String name, InputStream body) {
        var given = new JsonField("body", LimitedBody.OPTIONS.readJson(body));
        var tie = new DeviceTie(
                given.get("device").textOrInteger(),
                "".equals(given.get("vehicle").node().textValue())
                        ? ""
                        : given.get("vehicle").text());
        return QuarkusTransaction.requiringNew().call(() -> {
            StoredSource source = locked(name).orElseThrow(() -> absent(name));
            if (!tie.vehicle.isEmpty() && roster.networkOf(tie.vehicle).isEmpty()) {
                throw new BadInputException("no program has a vehicle " + tie.vehicle);
            }
            SqlRows.update(
                    "update sources set settings = ? where name = ?",
                    json.write(source.settings().withDevice(tie.device, tie.vehicle)),
                    name);
            Audit.note(
                    AuditAction.SOURCE_STORED,
                    name,
                    "the device " + tie.device + " is " + (tie.vehicle.isEmpty() ? "ignored" : tie.vehicle));
            return view(name, null);
        });
    }

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "List the sources, with their health and their unknown devices")
    public Page<SourceView> list(@BeanParam PageRequest paging) {
        return paging.of(
                (first, count) -> select("order by name offset ? limit ?", first, count), source -> view(source, null));
    }

    @GET
    @Path("/{name}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "One source, with its health and its unknown devices")
    public SourceView get(String name) {
        return view(name, null);
    }

    @DELETE
    @Path("/{name}")
    @RolesAllowed(RoleNames.ADMIN)
    @Transactional
    @Operation(summary = "Delete a source. What it has brought stays.")
    public void delete(String name) {
        if (SqlRows.update("delete from sources where name = ?", name) == 0) {
            throw absent(name);
        }
        Audit.note(AuditAction.SOURCE_DELETED, name, null);
    }

    private static String newSecret(String name) {
        String secret = Token.newSecret();
        SqlRows.update("update sources set secret_hash = ? where name = ?", DigestUtils.sha256Hex(secret), name);
        return "/api/v1/ingest/" + secret;
    }

    /** Also against another request that adds it. */
    private Optional<StoredSource> locked(String name) {
        SqlRows.query("select pg_advisory_xact_lock(hashtext('sources'), hashtext(?))", row -> true, name);
        return select("where name = ? for no key update", name).stream().findFirst();
    }

    private List<StoredSource> select(String clause, Object... values) {
        return StoredSource.query(json, clock.instant(), "select * from sources " + clause, values);
    }

    private SourceView view(String name, @Nullable String ingestUrl) {
        return view(select("where name = ?", name).stream().findFirst().orElseThrow(() -> absent(name)), ingestUrl);
    }

    private SourceView view(StoredSource source, @Nullable String ingestUrl) {
        SourceSettings settings = source.settings();
        Set<String> known = new HashSet<>(settings.devices().keySet());
        roster.programs().forEach(program -> known.addAll(program.vehicles()));
        List<UnknownDevice> unknown = SqlRows.query(
                "select * from unknown_devices where source = ? order by device",
                row -> new UnknownDevice(row.getString("device"), row.getString("label"), SqlRows.time(row, "seen_at")),
                source.name());
        return new SourceView(
                source.name(),
                settings.kind(),
                settings.url(),
                settings.every(),
                settings.topic(),
                settings.devices(),
                settings.serving(),
                settings.equipment(),
                settings.on(),
                settings.rate(),
                settings.rateFactor(),
                settings.fields(),
                settings.zone(),
                settings.program(),
                settings.contact(),
                settings.network(),
                source.health(),
                unknown.stream()
                        .filter(device -> !known.contains(device.device))
                        .toList(),
                ingestUrl);
    }

    private static ApiException absent(String name) {
        return ApiException.notFound("there is no source " + name);
    }
}
