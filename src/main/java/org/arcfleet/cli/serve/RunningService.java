package org.arcfleet.cli.serve;

import java.nio.file.Path;
import org.arcfleet.service.kafka.KafkaSettings;
import org.jspecify.annotations.Nullable;

/**
 * How to reach the service that this process runs.
 *
 * @param tokenFile where the admin token is; null when it comes from the environment
 */
public record RunningService(
        String url,
        KafkaSettings kafka,
        Path folder,
        String token,
        @Nullable Path tokenFile) {

    /** Shell words that stand for the admin token, which is itself never printed. */
    public String tokenInShell() {
        return tokenFile == null
                ? "$" + Environment.ARCFLEET_ADMIN_TOKEN
                : "$(cat '" + tokenFile.toString().replace("'", "'\\''") + "')";
    }

    @Override
    public String toString() {
        return url;
    }
}
