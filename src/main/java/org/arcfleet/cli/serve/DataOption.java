package org.arcfleet.cli.serve;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where the embedded stores are. */
public final class DataOption {
    @Option(names = "--data", paramLabel = "DIR", description = "The folder for all state. Default: ./data")
    private Path path = Path.of("data");

    public Path path() {
        return path;
    }
}
