package org.arcfleet.program.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Map;
import java.util.Random;
import org.arcfleet.common.BadInputException;
import org.arcfleet.program.Program;
import org.arcfleet.program.Vehicle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramReaderTest {
    private static final String YAML = """
            preset: salting
            zone: Europe/Berlin
            start: 05:30
            sites:
              Bauhof Süd: {at: [11.27773, 49.51339]}
            vehicles:
              - {id: 007, capacity: 6000, shift: 7h30m}
            """;

    private static Program read(String text) {
        return ProgramReader.read(text.getBytes(UTF_8), "night.yaml");
    }

    @Test
    void readsValuesAsTheyWereTyped() {
        Program program = read(YAML);

        assertThat(program.start()).isEqualTo(LocalTime.of(5, 30));
        assertThat(program.vehicles().get(0).id()).isEqualTo("007");
        assertThat(program.vehicles().get(0).backBy()).isEqualTo(Duration.ofMinutes(450));
        assertThat(program.vehicles().get(0).depot().name()).isEqualTo("Bauhof Süd");
    }

    @Test
    void readsTheSameFromJsonAndFromAWindowsEditor() {
        String json = """
                {"preset": "salting", "zone": "Europe\\/Berlin", "start": "05:30",
                \t"sites": {"Bauhof S\\u00fcd": {"at": [11.27773, 49.51339]}},
                \t"vehicles": [{"id": "007", "capacity": 6e3, "shift": "7.5h"}]}
                """;

        assertThat(read(json)).isEqualTo(read(YAML));
        assertThat(read("\uFEFF" + YAML.replace("\n", "\r\n"))).isEqualTo(read(YAML));
        assertThat(ProgramReader.read(YAML.getBytes(UTF_16), "night.yaml")).isEqualTo(read(YAML));
        assertThatThrownBy(() -> ProgramReader.read(YAML.getBytes(ISO_8859_1), "night.yaml"))
                .hasMessageContaining("Save it as UTF-8");
    }

    @Test
    void followsAnchorsAndMerges() {
        Program program = read(YAML.replace("- {id: 007,", "- &big {id: a,") + "  - {<<: *big, id: b}\n");

        assertThat(program.vehicles())
                .extracting(Vehicle::backBy)
                .containsExactly(Duration.ofMinutes(450), Duration.ofMinutes(450));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "capacity | capcity | line 7, vehicles[0]: unknown key \"capcity\". Did you mean \"capacity\"?",
                "start | strat | line 3: unknown key \"strat\". Did you mean \"start\"?",
                "salting | gritting | line 1, preset: \"gritting\" is not one of plowing, salting",
                "Berlin | Berln | Did you mean \"Europe/Berlin\"?",
                "7h30m | 8 | vehicles[0].shift: \"8\" is not a length of time",
                "6000 | -1 | vehicles[0].capacity: -1 is not between",
                "007 | ../x | \"../x\" is not an id",
                "id: 007 | id: a, depot: yard | no site is called \"yard\"",
                "49.51339 | 149.5 | Did you mean 149.5,11.27773?",
                "start: 05:30 | zone: UTC | line 3: the key \"zone\" is there twice",
                "start: 05:30 | schedule: 30 2 * * | is not five cron fields",
                "start: 05:30 | schedule: 0 0 31 2 * | never comes",
                "start: 05:30 | rules: [{window: 9-5}] | rules[0].window: \"9\" is not a time of day",
                "start: 05:30 | rules: [{where: {street: []}}] | this names no street",
                "start: 05:30 | rules: [{vehicle: 008}] | no vehicle has the id \"008\"",
                "start: 05:30 | start: [ | not valid YAML or JSON",
            })
    void namesWhatIsWrongAndWhere(String good, String bad, String message) {
        assertThatThrownBy(() -> read(YAML.replace(good, bad)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("night.yaml, line ")
                .hasMessageContaining(message);
    }

    @Test
    void namesTheFlagThatIsWrong() {
        assertThatThrownBy(() -> ProgramReader.ofFlags("plowing", "11.2", "3", ZoneId.of("UTC"), Map.of()))
                .hasMessageStartingWith("--depot: expected a longitude and a latitude");
        assertThatThrownBy(() -> ProgramReader.read(
                        YAML.getBytes(UTF_8), "night.yaml", Map.of("shift", "long"), ProgramFiles.NONE))
                .hasMessageStartingWith("--shift: \"long\" is not a length of time");
    }

    @Test
    void refusesDeepNesting() {
        assertThatThrownBy(() -> read("[".repeat(10_000))).isInstanceOf(BadInputException.class);
    }

    @Test
    void leavesAtTheLocalTimeAcrossAClockChange() {
        assertThat(read(YAML).nextStart(Instant.parse("2027-03-27T04:30:00Z"))).isEqualTo("2027-03-28T03:30:00Z");
    }

    @Test
    void anyDamageEndsInAProgramOrAClearError() throws IOException {
        byte[] sound = Files.readAllBytes(Path.of("examples", "waste.yaml"));
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            byte[] damaged = sound.clone();
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                damaged[random.nextInt(damaged.length)] = (byte) "{}[]:,-&*!<\"\n 09a.\0".charAt(random.nextInt(19));
            }
            try {
                assertThat(ProgramReader.read(damaged, "waste.yaml").vehicles()).isNotEmpty();
            } catch (BadInputException clear) {
                assertThat(clear).hasMessageStartingWith("waste.yaml");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(500);
    }
}
