package org.arcfleet.cli.serve;

import java.util.Optional;

/** The variables that configure the service. An empty one counts as not set. */
enum Environment {
    ARCFLEET_ADMIN_TOKEN,
    ARCFLEET_DATABASE_URL,
    ARCFLEET_DATABASE_USER,
    ARCFLEET_DATABASE_PASSWORD,
    ARCFLEET_KAFKA_ADDRESS,
    ARCFLEET_KAFKA_CLIENT_FILE,
    ARCFLEET_EMBEDDED_KAFKA_PORT,
    ARCFLEET_PUBLIC_URL,
    ARCFLEET_MAP_STYLE,
    ARCFLEET_POSITION_RETENTION,
    ARCFLEET_LOG_LEVEL;

    Optional<String> value() {
        return Optional.ofNullable(System.getenv(name())).filter(text -> !text.isBlank());
    }
}
