package org.arcfleet.streets.findings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.streets.layers.formats.Samples;
import org.junit.jupiter.api.Test;

class StreetGapsTest {
    private static List<String> gaps(String... lines) {
        String csv = Stream.of(lines)
                .map(line -> Pattern.compile("(\\d+) (\\d+)")
                        .matcher(line)
                        .replaceAll(point -> (500_000 + Integer.parseInt(point.group(1))) + " "
                                + (5_500_000 + Integer.parseInt(point.group(2)))))
                .map(line -> line.replace(": ", ";LINESTRING (") + ")")
                .collect(Collectors.joining("\n", "name;wkt\n", ""));
        return Samples.network(csv.getBytes(UTF_8), "crs=25832").report().findings().stream()
                .filter(finding -> finding.type() == Finding.Type.STREET_GAP)
                .map(Finding::detail)
                .toList();
    }

    @Test
    void theGapWithTheLongestDetourComesFirst() {
        assertThat(gaps(
                        "Ash: 0 0, 100 0",
                        "Ash: 110 0, 200 0",
                        "Plaza: 100 0, 100 50, 110 50, 110 0",
                        "Oak: 200 0, 300 0",
                        "Oak: 308 0, 400 0",
                        "Loop: 200 0, 200 100, 400 100, 400 0"))
                .containsExactly(
                        "Oak: a gap of 8 m, and the way round is 583 m longer",
                        "Ash: a gap of 10 m, and the way round is 100 m longer");
    }

    @Test
    void aJogAtACrossingAndTheEndsOfADividedRoadAreNone() {
        assertThat(gaps("Ash: 0 50, 100 50", "Ash: 100 60, 200 60", "Cross: 100 0, 100 100"))
                .isEmpty();
        assertThat(gaps("Oak: 0 0, 200 0", "Oak: 0 12, 200 12", "Cross: 0 0, 0 12"))
                .isEmpty();
    }
}
