package org.arcfleet.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.arcfleet.cli.simulate.ApiClient;
import org.arcfleet.common.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a running service is, and the token for it. */
final class ServiceOptions {
    @Option(names = "--url", paramLabel = "URL", description = "The service. Default: ${DEFAULT-VALUE}.")
    private String url = "http://127.0.0.1:8080";

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Holds an operator's token. Default: ARCFLEET_ADMIN_TOKEN, or else data/admin-token.")
    private @Nullable Path tokenFile;

    ApiClient client() {
        if (!url.matches("https?://[\\w.:\\[\\]/-]+")) {
            throw new BadInputException("--url must be like http://127.0.0.1:8080.");
        }
        return new ApiClient(url, token());
    }

    private String token() {
        String given = System.getenv().getOrDefault("ARCFLEET_ADMIN_TOKEN", "");
        Path file = Objects.requireNonNullElse(tokenFile, Path.of("data", "admin-token"));
        try {
            String token = (tokenFile == null && !given.isBlank() ? given : Files.readString(file)).strip();
            if (!token.matches("[ -~]+")) {
                throw new BadInputException("the token must be one line of printable ASCII.");
            }
            return token;
        } catch (IOException problem) {
            throw new BadInputException(
                    "cannot read a token from " + file + ". Give --token-file, or set ARCFLEET_ADMIN_TOKEN.", problem);
        }
    }
}
