package org.arcfleet.planning.export;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file so that no one ever sees it half written. */
public final class WholeFile {
    /** Writes what the file holds. */
    @FunctionalInterface
    public interface FileContent {
        void writeTo(OutputStream out) throws IOException;
    }

    private WholeFile() {}

    public static void replace(Path file, FileContent content) throws IOException {
        Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
        try (Closeable cleanUp = () -> Files.deleteIfExists(partial)) {
            try (OutputStream out = Files.newOutputStream(partial)) {
                content.writeTo(out);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        }
    }
}
