package org.arcfleet.streets.layers.formats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A zip file in memory. Nothing of it is written to a disk, so the paths in it can do no harm. */
final class ZipArchive {
    private static final int MAX_UNPACKED_BYTES = 512 << 20;
    private static final int MAX_ENTRIES = 10_000;

    final byte[] bytes;

    private final SourceFile source;
    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> entries = new TreeMap<>();
    private long room = MAX_UNPACKED_BYTES;

    ZipArchive(byte[] bytes, SourceFile source) {
        this.bytes = bytes;
        this.source = source;
        try {
            zip = ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                    .get();
        } catch (IOException | RuntimeException problem) {
            throw source.refusal("is a zip archive that is cut short or damaged");
        }
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            // What macOS adds to an archive is named like the real files.
            if (!entry.isDirectory() && !entry.getName().matches("(?s)(.*/)?(__MACOSX/|\\._).*")) {
                entries.put(entry.getName(), entry);
            }
        }
        if (entries.size() > MAX_ENTRIES) {
            throw source.refusal(
                    String.format(Locale.ROOT, "is over the limit of %,d files in an archive", MAX_ENTRIES));
        }
    }

    Set<String> names() {
        return entries.keySet();
    }

    List<String> endingIn(String ending) {
        return names().stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(ending))
                .toList();
    }

    /** The file with this name, in any letter case. */
    Optional<byte[]> find(String wanted) {
        return names().stream().filter(wanted::equalsIgnoreCase).findFirst().map(this::read);
    }

    /** No more is unpacked than the entry says that it holds. */
    byte[] read(String name) {
        ZipArchiveEntry entry = requireNonNull(entries.get(name));
        room -= Math.max(0, Math.min(entry.getSize(), Integer.MAX_VALUE));
        if (room < 0) {
            throw source.refusal(
                    "unpacks to more than " + (MAX_UNPACKED_BYTES >> 20) + " MiB, the limit for an archive");
        }
        if (!zip.canReadEntryData(entry)) {
            throw source.refusal("has a password, or is packed in a way that cannot be read");
        }
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] content = in.readNBytes((int) entry.getSize());
            var sum = new CRC32();
            sum.update(content);
            if (in.read() < 0 && sum.getValue() == entry.getCrc()) {
                return content;
            }
        } catch (IOException | RuntimeException | NoClassDefFoundError problem) {
            // As below. A rare packing method asks for a library that is not there.
        }
        throw source.refusal("is damaged: " + name + " does not unpack");
    }
}
