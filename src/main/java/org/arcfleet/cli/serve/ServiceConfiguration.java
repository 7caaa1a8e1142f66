package org.arcfleet.cli.serve;

import static org.arcfleet.cli.serve.Environment.ARCFLEET_ADMIN_TOKEN;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_AUDIT_RETENTION;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_EVENT_RETENTION;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_LOG_FORMAT;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_LOG_LEVEL;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_MAP_STYLE;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_METRICS_TOKEN;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_OIDC_ADMINS;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_OIDC_CLIENT_ID;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_OIDC_CLIENT_SECRET;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_OIDC_GROUPS_CLAIM;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_OIDC_ISSUER;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_OIDC_OPERATORS;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_OIDC_SCOPES;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_OIDC_SESSION;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_OIDC_VIEWERS;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_PLAN_RETENTION;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_POSITION_RETENTION;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_PUBLIC_URL;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_RATE_LIMIT;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_ROLES;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_SOURCE_ORIGINS;
import static org.arcfleet.cli.serve.Environment.ARCFLEET_TRUSTED_PROXIES;

import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.arcfleet.common.BadInputException;
import org.arcfleet.embedded.Database;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.background.ReplicaRole;

/** Checks the variables before anything starts, and words them as the service's properties. */
final class ServiceConfiguration {
    private static final int SAFE_TOKEN_LENGTH = 20;
    private static final String HOST = "(\\[[0-9A-Fa-f:]+]|[A-Za-z0-9.-]+)(:\\d{1,5})?";
    private static final String PATH = "/[\\w./?&=%~:@+,-]*";
    private static final String PERIOD = "[1-9]\\d{0,4}[dh]";
    private static final String GROUPS = "[^,]+(,[^,]+)*";

    final Set<ReplicaRole> roles = EnumSet.noneOf(ReplicaRole.class);
    final Optional<String> adminToken;
    private final Map<String, String> properties = new HashMap<>();

    ServiceConfiguration(ServerOptions options, ServerConsole console) {
        Environment.unknown()
                .forEach(name -> console.warn(name + " is not a setting. docs/reference/configuration.md lists them."));
        for (String word :
                Objects.requireNonNullElse(options.roles, ARCFLEET_ROLES.text()).split(",", -1)) {
            roles.add(RequestNames.constant(
                    ReplicaRole.class, "each of the roles", word.strip().toLowerCase(Locale.ROOT)));
        }
        adminToken = token(ARCFLEET_ADMIN_TOKEN, console);
        Optional<String> metricsToken = token(ARCFLEET_METRICS_TOKEN, console);
        if (adminToken.isPresent() && adminToken.equals(metricsToken)) {
            throw new BadInputException("ARCFLEET_METRICS_TOKEN must differ from ARCFLEET_ADMIN_TOKEN.");
        }
        set("arcfleet.roles", roles.stream().map(ReplicaRole::name).collect(Collectors.joining(",")));
        set("arcfleet.metrics-token", metricsToken.orElse(""));
        set("quarkus.http.host", options.host);
        set(
                "quarkus.log.category.\"org.arcfleet\".level",
                ARCFLEET_LOG_LEVEL
                        .matching("(?i)DEBUG|INFO|WARN|ERROR", "DEBUG, INFO, WARN or ERROR")
                        .toUpperCase(Locale.ROOT));
        set(
                "quarkus.log.console.json.enabled",
                ARCFLEET_LOG_FORMAT.matching("(?i)text|json", "text or json").equalsIgnoreCase("json"));
        readHttp();
        readOidc();
        String origin = "https?://(\\*\\.)?" + HOST;
        set(
                "arcfleet.source-origins",
                ARCFLEET_SOURCE_ORIGINS.matching(
                        origin + "(, *" + origin + ")*",
                        "servers with commas between, such as https://gis.example.gov"));
        set("arcfleet.retention.positions", retention(ARCFLEET_POSITION_RETENTION));
        set("arcfleet.retention.events", retention(ARCFLEET_EVENT_RETENTION));
        set("arcfleet.retention.plans", retention(ARCFLEET_PLAN_RETENTION));
        set("arcfleet.retention.audit", retention(ARCFLEET_AUDIT_RETENTION));
    }

    private void readHttp() {
        set("arcfleet.public-url", publicUrl());
        set(
                "arcfleet.map-style",
                ARCFLEET_MAP_STYLE.matching("https?://" + HOST + PATH, "the http or https URL of a MapLibre style"));
        set(
                "arcfleet.rate-limit",
                ARCFLEET_RATE_LIMIT.matching("[1-9]\\d{0,6}", "a number of requests a second, from 1 to 9999999"));
        String address = "(\\d{1,3}(\\.\\d{1,3}){3}|[0-9A-Fa-f]*:[0-9A-Fa-f:]+)(/\\d{1,3})?";
        String proxies = ARCFLEET_TRUSTED_PROXIES.matching(
                address + "(, *" + address + ")*", "addresses or ranges with commas between, such as 10.0.0.0/8");
        if (!proxies.isEmpty()) {
            set("quarkus.http.proxy.proxy-address-forwarding", true);
            set(
                    "quarkus.http.proxy.trusted-proxies",
                    proxies.replace(" ", "").replaceAll("(?<=^|,)([0-9A-Fa-f]*:[0-9A-Fa-f:]+)(?=,|$)", "[$1]"));
        }
    }

    private void readOidc() {
        String issuer = ARCFLEET_OIDC_ISSUER.matching(
                "(https://" + HOST + "|http://(127\\.0\\.0\\.1|localhost)(:\\d{1,5})?)(" + PATH + ")?",
                "an https URL, or an http one on this machine");
        if (issuer.isEmpty() && ARCFLEET_OIDC_CLIENT_SECRET.value().isPresent()) {
            throw new BadInputException("ARCFLEET_OIDC_CLIENT_SECRET is set, but ARCFLEET_OIDC_ISSUER is not.");
        }
        set("arcfleet.oidc.issuer", issuer);
        set("arcfleet.oidc.client-id", ARCFLEET_OIDC_CLIENT_ID.text());
        set("arcfleet.oidc.client-secret", ARCFLEET_OIDC_CLIENT_SECRET.text());
        set("arcfleet.oidc.scopes", ARCFLEET_OIDC_SCOPES.text());
        set("arcfleet.oidc.groups-claim", ARCFLEET_OIDC_GROUPS_CLAIM.text());
        set("arcfleet.oidc.admins", ARCFLEET_OIDC_ADMINS.matching(GROUPS, "groups with commas between"));
        set("arcfleet.oidc.operators", ARCFLEET_OIDC_OPERATORS.matching(GROUPS, "groups with commas between"));
        set("arcfleet.oidc.viewers", ARCFLEET_OIDC_VIEWERS.matching(GROUPS, "groups with commas between"));
        set(
                "arcfleet.oidc.session",
                period(ARCFLEET_OIDC_SESSION.matching(PERIOD, "a number of hours or days, such as 14h")));
    }

    /** All properties, once the stores are open. */
    Map<String, String> with(RunningService service, int port, Database database, boolean embeddedKafka) {
        set("quarkus.http.port", port);
        set("quarkus.datasource.jdbc.url", database.url());
        set("quarkus.datasource.username", database.user());
        set("quarkus.datasource.password", database.password());
        set("arcfleet.first-token", service.token());
        set("arcfleet.oidc.home", publicUrl().isEmpty() ? service.url() : publicUrl());
        set("arcfleet.kafka.address", service.kafka().address());
        set("arcfleet.kafka.client-file", service.kafka().clientFile().orElse(""));
        set("arcfleet.kafka.member", embeddedKafka ? "embedded" : "");
        return properties;
    }

    private void set(String property, Object value) {
        properties.put(property, value.toString());
    }

    private static String publicUrl() {
        return ARCFLEET_PUBLIC_URL
                .matching("https?://" + HOST + "(" + PATH + ")?", "an http or https URL")
                .replaceFirst("/+$", "");
    }

    private static Optional<String> token(Environment variable, ServerConsole console) {
        String token = variable.matching("[ -~]+", "printable ASCII, as it goes into a header");
        if (!token.isEmpty() && token.length() < SAFE_TOKEN_LENGTH) {
            console.warn(variable + " has under " + SAFE_TOKEN_LENGTH + " characters, and could be guessed.");
        }
        return Optional.of(token).filter(text -> !text.isEmpty());
    }

    private static String retention(Environment variable) {
        String text =
                variable.matching(PERIOD + "|forever", "a number of days or hours, such as 30d or 36h, or forever");
        return text.equals("forever") ? "" : period(text).toString();
    }

    private static Duration period(String text) {
        long count = Long.parseLong(text.substring(0, text.length() - 1));
        return text.endsWith("d") ? Duration.ofDays(count) : Duration.ofHours(count);
    }
}
