package org.arcfleet.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventFileTest {
    private static final String LINE = Events.json("e1", "street.closed", "{'where': {'street': 'Hauptstraße'}}");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsWhatWindowsWrites(String charset) throws IOException {
        Path file = write("\uFEFF" + LINE + "\r\n \r\n" + LINE, Charset.forName(charset));

        assertThat(EventFile.read(file)).containsExactly(EventReader.read(LINE), EventReader.read(LINE));
    }

    @Test
    void namesTheLineOfABadEvent() throws IOException {
        Path file = write(LINE + "\r\n\n" + LINE.replace("where", "were"), StandardCharsets.UTF_8);

        assertThatThrownBy(() -> EventFile.read(file)).hasMessage(file + ", line 3: data.where is missing");
    }

    @Test
    void refusesALegacyEncodingRatherThanMisreadAName() throws IOException {
        Path file = write(LINE, StandardCharsets.ISO_8859_1);

        assertThatThrownBy(() -> EventFile.read(file)).hasMessageContaining("line 1: the text is not UTF-8");
    }

    @Test
    void explainsThatAnArrayIsNotAFileOfEvents() throws IOException {
        Path file = write("[\n" + LINE + "\n]", StandardCharsets.UTF_8);

        assertThatThrownBy(() -> EventFile.read(file)).hasMessageContaining("each line must hold one whole event");
    }

    private Path write(String text, Charset charset) throws IOException {
        return Files.writeString(folder.resolve("events.jsonl"), text, charset);
    }
}
