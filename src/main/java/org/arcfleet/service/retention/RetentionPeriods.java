package org.arcfleet.service.retention;

import io.smallrye.config.ConfigMapping;
import java.time.Duration;
import java.util.Optional;

/** How long each kind of record is kept. With no period, it is kept for ever. */
@ConfigMapping(prefix = "arcfleet.retention")
interface RetentionPeriods {
    Optional<Duration> positions();

    Optional<Duration> events();

    Optional<Duration> plans();

    Optional<Duration> audit();
}
