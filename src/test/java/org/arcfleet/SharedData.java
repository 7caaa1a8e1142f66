package org.arcfleet;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** Real maps, benchmark instances and outside checkers, which are kept beside the checkout and not in it. */
public final class SharedData {
    private static final Path ROOT = Path.of("..", "shared").toAbsolutePath().normalize();

    private SharedData() {}

    /** The file at this path, such as {@code data/osm/lauf.osm.pbf}. Without it the test is skipped, or fails in CI. */
    public static Path file(String path) {
        Path file = ROOT.resolve(path);
        if (Files.exists(file)) {
            return file;
        }
        String message = file + " is absent";
        return "true".equals(System.getenv("CI")) ? fail(message) : abort(message);
    }
}
