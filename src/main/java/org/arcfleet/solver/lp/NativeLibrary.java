package org.arcfleet.solver.lp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Loads the native half of OR-Tools. Its own loader unpacks 69 MB at every start, and leaves them behind when killed; this
 * one unpacks them once, into the user's cache folder.
 */
final class NativeLibrary {
    private static final String LIBRARY = System.mapLibraryName("jniortools");
    private static boolean loaded;

    private NativeLibrary() {}

    static synchronized void load() {
        if (loaded) {
            return;
        }
        String folder = "ortools-" + platform();
        URL library = NativeLibrary.class.getClassLoader().getResource(folder + "/" + LIBRARY);
        if (library == null) {
            throw new IllegalStateException(
                    "this build has no OR-Tools for " + platform() + ", which the method needs");
        }
        String address = library.toString();
        Path jar = Path.of(URI.create(address.substring("jar:".length(), address.lastIndexOf("!/"))));
        try {
            System.load(unpacked(jar, folder).resolve(LIBRARY).toAbsolutePath().toString());
        } catch (IOException problem) {
            throw new UncheckedIOException("cannot unpack OR-Tools. Set XDG_CACHE_HOME to a writable folder", problem);
        }
        loaded = true;
    }

    private static String platform() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        return (system.startsWith("mac") ? "darwin" : system)
                + (System.getProperty("os.arch").equals("aarch64") ? "-aarch64" : "-x86-64");
    }

    private static Path unpacked(Path jar, String folder) throws IOException {
        String cacheHome = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
        Path cache = (cacheHome.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(cacheHome))
                .resolve("arcfleet")
                .resolve(jar.getFileName().toString().replace(".jar", ""));
        try {
            return unpack(jar, folder, cache);
        } catch (IOException noCache) {
            // A container's user may have no home. A new temporary folder is one that no one else can write to.
            Path own = Files.createTempDirectory("arcfleet-ortools");
            own.toFile().deleteOnExit();
            try (Stream<Path> files = Files.list(unpack(jar, folder, own))) {
                files.forEach(file -> file.toFile().deleteOnExit());
            }
            return own;
        }
    }

    /** Each file appears whole or not at all, and the main one last, so processes may race or be killed. */
    private static Path unpack(Path jar, String folder, Path target) throws IOException {
        if (Files.exists(target.resolve(LIBRARY))) {
            return target;
        }
        Files.createDirectories(target);
        try (FileSystem zip = FileSystems.newFileSystem(jar);
                Stream<Path> files = Files.list(zip.getPath(folder))) {
            for (Path file : files.filter(file -> !file.endsWith(LIBRARY)).toList()) {
                copy(file, target);
            }
            copy(zip.getPath(folder, LIBRARY), target);
        }
        return target;
    }

    private static void copy(Path file, Path folder) throws IOException {
        Path part = Files.createTempFile(folder, "unpacking", null);
        try {
            Files.copy(file, part, StandardCopyOption.REPLACE_EXISTING);
            Files.move(part, folder.resolve(file.getFileName().toString()), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }
}
