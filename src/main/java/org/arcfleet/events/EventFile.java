package org.arcfleet.events;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.arcfleet.common.BadInputException;

/** A file with one event a line, in UTF-8 or in the encoding that its byte-order mark names. Blank lines are skipped. */
public final class EventFile {
    private EventFile() {}

    public static List<Event> read(Path file) {
        try (var in = BOMInputStream.builder()
                .setInputStream(Files.newInputStream(file))
                .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                .get()) {
            Charset charset = in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : StandardCharsets.UTF_8;
            return read(new BufferedReader(new InputStreamReader(in, charset)), file);
        } catch (NoSuchFileException problem) {
            throw new BadInputException("the events file " + file + " does not exist", problem);
        } catch (IOException problem) {
            throw new BadInputException("cannot read the events file " + file + ": " + problem.getMessage(), problem);
        }
    }

    private static List<Event> read(BufferedReader text, Path file) throws IOException {
        List<Event> events = new ArrayList<>();
        var line = new StringBuilder();
        for (int number = 1; readLine(text, line); number++) {
            String content = line.toString().strip();
            try {
                if (!content.isEmpty()) {
                    events.add(event(content));
                }
            } catch (BadInputException problem) {
                throw new BadInputException(file + ", line " + number + ": " + problem.getMessage(), problem);
            }
        }
        return events;
    }

    private static Event event(String line) {
        if (line.length() > EventReader.MAX_BYTES) {
            throw new BadInputException("the line is longer than the limit of " + EventReader.MAX_BYTES + " bytes");
        }
        if (line.indexOf('\uFFFD') >= 0 || line.indexOf('\0') >= 0) {
            throw new BadInputException("the text is not UTF-8. Save the file as UTF-8.");
        }
        if (line.startsWith("[") || line.equals("{")) {
            throw new BadInputException(
                    "each line must hold one whole event as a JSON object, with no array around the events");
        }
        return EventReader.read(line);
    }

    /** Reads the next line, or enough of it to tell that it is too long. False at the end of the file. */
    private static boolean readLine(BufferedReader text, StringBuilder line) throws IOException {
        line.setLength(0);
        for (int next = text.read(); next >= 0; next = text.read()) {
            if (next == '\r') {
                text.mark(1);
                if (text.read() != '\n') {
                    text.reset();
                }
                return true;
            }
            if (next == '\n' || line.append((char) next).length() > EventReader.MAX_BYTES) {
                return true;
            }
        }
        return !line.isEmpty();
    }
}
