package org.arcfleet.streets.osm;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.arcfleet.common.BadInputException;

/** How a whole map file is compressed. */
enum FilePacking {
    NONE,
    GZIP,
    BZIP2;

    private static final int BUFFER_BYTES = 1 << 16;

    /** Takes the file's first bytes, as Latin-1. */
    static FilePacking of(String start) {
        return start.startsWith("\u001f\u008b") ? GZIP : start.matches("(?s)BZh\\d.*") ? BZIP2 : NONE;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Data that does not unpack is bad input, with the file's name. Parallel packers write several streams in a row. */
    InputStream open(Path file, String name) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES);
        try {
            return this == NONE
                    ? in
                    : new UnpackedStream(
                            this == GZIP
                                    ? new GZIPInputStream(in, BUFFER_BYTES)
                                    : new BZip2CompressorInputStream(in, true),
                            name);
        } catch (IOException problem) {
            in.close();
            throw damage(name, problem);
        }
    }

    private BadInputException damage(String name, IOException cause) {
        return cause instanceof EOFException
                        || String.valueOf(cause.getMessage())
                                .toLowerCase(Locale.ROOT)
                                .contains("unexpected end")
                ? DamagedFile.truncated(name, "its " + word() + " data ends early")
                : DamagedFile.corrupt(name, "its " + word() + " data does not unpack");
    }

    private final class UnpackedStream extends FilterInputStream {
        private final String name;

        UnpackedStream(InputStream in, String name) {
            super(in);
            this.name = name;
        }

        @Override
        public int read() {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            try {
                return in.read(buffer, offset, length);
            } catch (IOException problem) {
                throw damage(name, problem);
            }
        }
    }
}
