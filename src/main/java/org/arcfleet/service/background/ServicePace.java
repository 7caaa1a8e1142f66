package org.arcfleet.service.background;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** How long the service takes over things that a test has to wait for. These are not settings: only tests shorten them. */
@ConfigMapping(prefix = "arcfleet.test.pace")
public interface ServicePace {
    /** For a repair that has much work to place. Most need no search. */
    @WithDefault("5s")
    Duration repairSearch();

    /** Between two deletions of old records. */
    @WithDefault("15s")
    Duration retention();

    /** Between two readings of the stores' metrics. */
    @WithDefault("5s")
    Duration gauges();
}
