package org.arcfleet.studies;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.Scenario;
import org.arcfleet.program.read.ProgramFiles;
import org.arcfleet.program.read.StudyFlags;
import org.arcfleet.program.read.StudyReader;
import org.arcfleet.streets.Sketch;
import org.arcfleet.studies.report.StudyFigures;
import org.arcfleet.studies.report.TradePoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A one-way ring of four streets. Each takes 10 s to drive and 10 minutes to serve, and turns take no time. */
class TradeCurveTest {
    private static final String RING = """
        preset: plowing
        shape: 0
        turns: {slight: 0s, near: 0s, across: 0s, sharp: 0s, deadEnd: 0s, lift: 0s}
        rules:
          - {speed: 0.6}
        """;
    private static final String LAST_STREET_FIRST = RING + "  - {where: {street: AD}, priority: 1}";

    private final Sketch ring = Sketch.of("""
        A->-B
        ^   v
        D-<-C
        """);

    private StudyFigures trade(String program, String study, Budget budget) {
        PlanRequest request = Scenario.of(ring, program).request();
        return new RouteDesigner(
                        request.network(),
                        request.program(),
                        StudyReader.read(study.getBytes(UTF_8), "study.yaml", new StudyFlags(), ProgramFiles.NONE),
                        Scenario.START)
                .design(budget.withThreads(1), ProgressListener.SILENT)
                .figures();
    }

    @Test
    void runsFromStrictOrderToNoPriorities() {
        StudyFigures figures = trade(LAST_STREET_FIRST, "trade: 4", Budget.ofIterations(200));

        List<TradePoint> points = figures.trade();
        assertThat(points).extracting(TradePoint::priorityOrder).containsExactly("ordered", "timed", "timed", "ignore");
        // In strict order the plow drives to AD, and then goes round again. Left alone, it serves AD last in one lap.
        assertThat(points.get(0).mainRoadsSeconds()).isEqualTo(630);
        assertThat(points.get(0).workingSeconds()).isEqualTo(2440);
        assertThat(points.get(3).mainRoadsSeconds()).isEqualTo(2400);
        assertThat(points.get(3).workingSeconds()).isEqualTo(2400);
        // 10.5 minutes, times 2400 / 630 to the powers of (1/3)^1.5 and (2/3)^1.5, rounded up.
        assertThat(points.subList(1, 3))
                .flatExtracting(TradePoint::targets)
                .containsExactly(new StudyFigures.Finish(1, 14 * 60), new StudyFigures.Finish(1, 22 * 60));
        assertThat(figures.conclusions().get(figures.conclusions().size() - 1))
                .isEqualTo(
                        "With no priorities, they are done after 40 min, for 2% less working time and 100% less deadhead.");
    }

    @Test
    void withNoTimeItStillHasItsEndsAndItsMiddle() {
        StudyFigures figures = trade(LAST_STREET_FIRST, "trade: true", Budget.of(Duration.ZERO));

        assertThat(figures.trade()).extracting(TradePoint::key).containsExactly("strict", "timed-1", "free");
        assertThat(figures.warnings()).anyMatch(warning -> warning.contains("before 4 of the plans were begun"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "trade: 2 | 2 is not between 3 and 12",
                "{trade: 5, fleet: 2-4} | takes no fleet",
                "trade: true | has priority 3, so there is nothing to trade"
            })
    void refusesWhatHasNoCurve(String study, String message) {
        assertThatThrownBy(() -> trade(RING, study, Budget.ofIterations(0)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
