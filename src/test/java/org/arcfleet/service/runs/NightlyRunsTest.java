package org.arcfleet.service.runs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.arcfleet.program.read.ProgramReader;
import org.arcfleet.service.testing.TownProgram;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NightlyRunsTest {
    /** The run is due at 02:30, for a shift from 05:00 to 13:00. */
    @ParameterizedTest
    @CsvSource({
        "2027-01-12T02:30:01Z, 2027-01-12T05:00:00Z",
        "2027-01-12T04:59:00Z, 2027-01-12T05:00:00Z",
        "2027-01-12T06:10:30Z, 2027-01-12T06:11:00Z",
        "2027-01-12T13:00:00Z, 2027-01-13T05:00:00Z"
    })
    void aLateRunPlansForWhatIsLeftOfTheShift(Instant now, Instant start) {
        var program = ProgramReader.read(TownProgram.plowing("manual", "v").getBytes(UTF_8), "test");

        assertThat(NightlyRuns.start(program, Instant.parse("2027-01-12T02:30:00Z"), now))
                .isEqualTo(start);
    }
}
