package org.arcfleet.embedded;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import org.arcfleet.common.BadInputException;

/** The folder that holds one instance's state. The lock on it ends with the process, however that ends. */
public final class DataFolder implements AutoCloseable {
    private static final int SECRET_BYTES = 24;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Creates the folder if need be, and takes it for this process. */
    public static DataFolder lock(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException("the data folder " + folder + " is a file. Name a folder with --data.");
        }
        try {
            Path root =
                    Files.createDirectories(folder.toAbsolutePath().normalize()).toRealPath();
            Path file = root.resolve("lock");
            var channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                throw new BadInputException("the data folder " + root + " is in use by Arcfleet process "
                        + Files.readString(file).strip()
                        + ". Stop that process, or choose another folder with --data.");
            }
            channel.truncate(0)
                    .write(bytes(Long.toString(ProcessHandle.current().pid())));
            return new DataFolder(root, channel);
        } catch (IOException problem) {
            throw new BadInputException(
                    "cannot write to the data folder " + folder + " (" + problem + "). Choose another with --data.",
                    problem);
        }
    }

    public Path resolve(String name) {
        return root.resolve(name);
    }

    /** A folder inside that only its owner can enter. */
    Path privateFolder(String name) throws IOException {
        return Files.setPosixFilePermissions(
                Files.createDirectories(resolve(name)), PosixFilePermissions.fromString("rwx------"));
    }

    /** The secret in this file, which is generated the first time. */
    public String secret(String name) throws IOException {
        Optional<String> stored = read(name);
        if (stored.isPresent()) {
            return stored.get();
        }
        String secret = newSecret();
        write(name, secret);
        return secret;
    }

    static String newSecret() {
        byte[] bytes = new byte[SECRET_BYTES];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    Optional<String> read(String name) throws IOException {
        return Files.exists(resolve(name))
                ? Optional.of(Files.readString(resolve(name)).strip()).filter(text -> !text.isEmpty())
                : Optional.empty();
    }

    /** Replaces a small file all at once. Like any temporary file, only its owner can read it. */
    void write(String name, String line) throws IOException {
        Path draft = Files.createTempFile(root, "draft", null);
        Files.writeString(draft, line + "\n", StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    private static ByteBuffer bytes(String text) {
        return ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
