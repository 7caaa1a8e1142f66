package org.arcfleet.cli.serve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.arcfleet.common.BadInputException;

/** The variables that configure the service, with their defaults. An empty one counts as not set. */
enum Environment {
    ARCFLEET_ROLES("api,intake,planner"),
    ARCFLEET_DATABASE_URL(""),
    ARCFLEET_DATABASE_USER(""),
    ARCFLEET_DATABASE_PASSWORD(""),
    ARCFLEET_KAFKA_ADDRESS(""),
    ARCFLEET_KAFKA_CLIENT_FILE(""),
    ARCFLEET_EMBEDDED_KAFKA_PORT(""),
    ARCFLEET_PUBLIC_URL(""),
    ARCFLEET_TRUSTED_PROXIES(""),
    ARCFLEET_MAP_STYLE(""),
    ARCFLEET_LANGUAGES(""),
    ARCFLEET_ADMIN_TOKEN(""),
    ARCFLEET_METRICS_TOKEN(""),
    ARCFLEET_RATE_LIMIT("500"),
    ARCFLEET_SOURCE_ORIGINS("https://*.geotab.com,https://*.samsara.com,https://*.arcgis.com,"
            + "https://api.weather.gov,https://api.open-meteo.com,https://api.met.no"),
    ARCFLEET_OIDC_ISSUER(""),
    ARCFLEET_OIDC_CLIENT_ID("arcfleet"),
    ARCFLEET_OIDC_CLIENT_SECRET(""),
    ARCFLEET_OIDC_SCOPES("profile email"),
    ARCFLEET_OIDC_GROUPS_CLAIM("groups"),
    ARCFLEET_OIDC_ADMINS("arcfleet-admin"),
    ARCFLEET_OIDC_OPERATORS("arcfleet-operator"),
    ARCFLEET_OIDC_VIEWERS("arcfleet-viewer"),
    ARCFLEET_OIDC_SESSION("14h"),
    ARCFLEET_POSITION_RETENTION("30d"),
    ARCFLEET_EVENT_RETENTION("400d"),
    ARCFLEET_PLAN_RETENTION("400d"),
    ARCFLEET_AUDIT_RETENTION("forever"),
    ARCFLEET_LOG_LEVEL("INFO"),
    ARCFLEET_LOG_FORMAT("text");

    final String usual;

    Environment(String usual) {
        this.usual = usual;
    }

    /** As it was given. */
    Optional<String> value() {
        return Optional.ofNullable(System.getenv(name())).filter(text -> !text.isBlank());
    }

    /** Without the spaces around it, or else the default. */
    String text() {
        return value().map(String::strip).orElse(usual);
    }

    /** The error leaves the value out, as it may be a secret. */
    String matching(String pattern, String expected) {
        if (!text().isEmpty() && !text().matches(pattern)) {
            throw new BadInputException(name() + " must be " + expected + ".");
        }
        return text();
    }

    /** A misspelt variable would start an embedded store in place of the one that was meant. */
    static List<String> unknown() {
        var known = Arrays.stream(values()).map(Environment::name).toList();
        return System.getenv().keySet().stream()
                .filter(name -> name.startsWith("ARCFLEET_") && !known.contains(name))
                .sorted()
                .toList();
    }
}
