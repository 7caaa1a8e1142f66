package org.arcfleet.program.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.arcfleet.common.BadInputException;
import org.arcfleet.program.CrewPreferences;
import org.arcfleet.program.Program;
import org.arcfleet.program.StreetGroup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys that say in which order, and in what shape, the work is to be done. */
class GoalReaderTest {
    private static final String BASE = """
            preset: plowing
            sites: {yard: {at: [11.27773, 49.51339]}}
            vehicles: [{id: plow}]
            """;

    private static Program read(String more, Map<String, String> flags) {
        return ProgramReader.read((BASE + more).getBytes(UTF_8), "night.yaml", flags, ProgramFiles.NONE);
    }

    @Test
    void readsTheSameTargetsFromAFileAndFromFlags() {
        Program written = read("priorities: timed\ntargets: {1: 1h, 2: 2h}", Map.of());

        assertThat(written.goal().targets()).isEqualTo(Map.of(1, Duration.ofHours(1), 2, Duration.ofHours(2)));
        assertThat(read("", Map.of("priorities", "timed", "targets", "1=1h, 2=2h"))
                        .goal())
                .isEqualTo(written.goal());
    }

    @Test
    void aFlagThatTriesOtherPrioritiesSetsTheFilesTargetsAside() {
        Program strict = read("priorities: timed\ntargets: {1: 1h}", Map.of("priorities", "ordered"));

        assertThat(strict.goal()).isEqualTo(read("", Map.of()).goal());
    }

    @Test
    void readsShapeAsOneWeightOrByName() {
        assertThat(read("", Map.of()).goal().shape().crews()).isEqualTo(CrewPreferences.all(1));
        assertThat(read("shape: 2", Map.of("shape", "0")).goal().shape().crews())
                .isEqualTo(CrewPreferences.NONE);
        assertThat(read("shape: {district: 3, quietStops: 0}", Map.of())
                        .goal()
                        .shape()
                        .crews())
                .isEqualTo(new CrewPreferences(1, 3, 1, 1, 0));
    }

    @Test
    void aGroupComesAfterAllThatItsEarlierGroupsComeAfter() {
        Program program = read("""
                groups:
                  foot: {where: {street: Foot}, after: [slope, bridge]}
                  slope: {where: {street: Slope}, after: top}
                  top: {where: {street: Top}}
                  bridge: {where: {street: Bridge}}
                """, Map.of());

        assertThat(program.work().groups())
                .extracting(StreetGroup::after)
                .containsExactly(Set.of(1, 2, 3), Set.of(2), Set.of(), Set.of());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "targets: {1: 1h} | line 4, targets: targets need priorities: timed",
                "priorities: timed;targets: {main: 1h} | line 5, targets.main: \"main\" is not a priority",
                "priorities: timed;targets: {1: 0} | targets.1: 0 is not between 1s and",
                "shape: -1 | line 4, shape: -1 is not between 0 and 100",
                "shape: {districts: 1} | Did you mean \"district\"?",
                "groups: {a: {after: a}} | groups.a: the key \"where\" is missing",
                "groups: {hill: {where: all}, b: {where: all, after: hil}} | groups.b.after: no group is called \"hil\"",
                "groups:;  a: {where: all, after: b};  b: {where: all, after: c};  c: {where: all, after: b}"
                        + " | line 7, groups.c.after: these groups would wait for each other for ever: b after c after b",
            })
    void refusesWithThePlace(String lines, String message) {
        assertThatThrownBy(() -> read(lines.replace(';', '\n'), Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ordered | 1=1h | --targets: targets need timed priorities. Add --priorities timed.",
                "timed | 1:1h | --targets: \"1:1h\" is not a list of priorities and times such as 1=1h,2=2h.",
                "timed | 1=1h,1=2h | --targets: the key \"1\" is there twice.",
                "timed | 0=1h | --targets: \"0\" is not a priority. A target reads like 1=2h.",
            })
    void refusesFlagsByName(String priorities, String targets, String message) {
        assertThatThrownBy(() -> read("", Map.of("priorities", priorities, "targets", targets)))
                .hasMessage(message);
    }
}
