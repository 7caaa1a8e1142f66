package org.arcfleet.streets.layers.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.arcfleet.common.BadInputException;
import org.arcfleet.program.read.ProgramReader;
import org.arcfleet.streets.LonLat;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a file, reading it ends in a network or in a refusal. */
class MutationTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 300);
    private static final byte[] TELLING = "\0\u00ff\u007f\u0080\",;()[]{}-.e9\n ".getBytes(StandardCharsets.ISO_8859_1);

    private static byte[] mutated(byte[] original, Random random) {
        byte[] bytes = original.clone();
        for (int count = 1 + random.nextInt(3); count > 0 && bytes.length > 1; count--) {
            int at = random.nextInt(bytes.length);
            int length = random.nextInt(Math.min(30, bytes.length - at)) + 1;
            switch (random.nextInt(8)) {
                case 0 -> bytes = Arrays.copyOf(bytes, at);
                case 1 -> bytes = joined(bytes, at, at + length);
                case 2 -> bytes = joined(bytes, at + length, at);
                case 3, 4 -> bytes[at] = (byte) random.nextInt(256);
                default -> bytes[at] = TELLING[random.nextInt(TELLING.length)];
            }
        }
        return bytes;
    }

    private static byte[] joined(byte[] bytes, int upTo, int from) {
        var joined = new ByteArrayOutputStream();
        joined.write(bytes, 0, upTo);
        joined.write(bytes, from, bytes.length - from);
        return joined.toByteArray();
    }

    private static boolean isRefused(Runnable reading) {
        try {
            reading.run();
            return false;
        } catch (BadInputException refusal) {
            assertThat(refusal.getMessage()).isNotBlank().doesNotContain("java.");
            return true;
        }
    }

    @ParameterizedTest
    @Timeout(300)
    @ValueSource(strings = {"csv", "geojson", "shapefile", "geopackage", "xlsx", "kml", "esri-json", "json"})
    void ofAMap(String format) throws Exception {
        byte[] sample = Samples.of(format);
        var random = new Random(1);
        Set<Boolean> outcomes = new HashSet<>();
        for (int round = 0; round < ROUNDS; round++) {
            byte[] file = mutated(sample, random);
            if (sample[0] == 'P' && round % 4 > 0) {
                Map<String, byte[]> parts = Samples.unzip(sample);
                parts.compute(
                        List.copyOf(parts.keySet()).get(random.nextInt(parts.size())),
                        (name, part) -> mutated(part, random));
                file = Samples.zip(parts);
            }
            byte[] damaged = file;
            outcomes.add(isRefused(() -> assertThat(
                            Samples.network(damaged, "").network().segments())
                    .isNotEmpty()
                    .allMatch(segment -> segment.metres() > 0
                            && segment.line().points().stream().allMatch(LonLat::onEarth))));
        }
        assertThat(outcomes).containsExactlyInAnyOrder(true, false);
    }

    @ParameterizedTest
    @Timeout(300)
    @ValueSource(strings = {"points", "demand", "vehicles"})
    void ofATable(String key) {
        byte[] sample =
                "id;street;lon;lat;load;capacity;shift;time;priority;date\na;Main;11,27°E;49,51;1.250,5;6 t;7:30;1,5 min;2;13.01.2027\nb;Mill;11,28;49,52;20;900;8;30;1;Jan 14, 2027\n"
                        .getBytes(UTF_8);
        byte[] program = ("preset: waste\nsites: {yard: {at: [11, 49]}}\n"
                        + (key.equals("vehicles") ? "" : "vehicles: {id: a}\n") + key + ": table")
                .getBytes(UTF_8);
        var random = new Random(1);
        Set<Boolean> outcomes = new HashSet<>();
        for (int round = 0; round < ROUNDS; round++) {
            byte[] file = mutated(sample, random);
            outcomes.add(isRefused(() -> ProgramReader.read(
                    program, "program", Map.of(), (name, options) -> LayerReader.read(file, name, options))));
        }
        assertThat(outcomes).containsExactlyInAnyOrder(true, false);
    }
}
