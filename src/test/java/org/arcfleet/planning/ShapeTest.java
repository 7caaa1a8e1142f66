package org.arcfleet.planning;

import static org.assertj.core.api.Assertions.assertThat;

import org.arcfleet.planning.Scenario.Result;
import org.arcfleet.planning.export.PlanFigures;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;

/** Balance, compactness and stability. */
class ShapeTest {
    private static Sketch grid() {
        return Sketch.of("""
                B---C---D---E---F---G
                |   |   |   |   |   |
                H---I---A---J---K---L
                |   |   |   |   |   |
                M---N---O---P---Q---R
                |   |   |   |   |   |
                S---T---U---V---W---X
                """);
    }

    private static final String FLEET = "preset: plowing\nobjective: cost\nvehicles: [{id: t, count: 3}]\n";

    @Test
    void balanceSharesTheWorkEvenly() {
        PlanFigures figures =
                PlanFigures.of(Scenario.of(grid(), FLEET + "balance: 10").plan().plan());

        assertThat(PlanFigures.of(Scenario.of(grid(), FLEET + "shape: 0").plan().plan())
                        .shape()
                        .longestOverMean())
                .isGreaterThan(1.2);
        assertThat(figures.routes()).hasSize(3);
        assertThat(figures.shape().longestOverMean()).isLessThan(1.05);
    }

    @Test
    void compactnessMakesDistricts() {
        PlanFigures.ShapeFigures loose = PlanFigures.of(
                        Scenario.of(grid(), FLEET + "balance: 1").plan().plan())
                .shape();
        PlanFigures.ShapeFigures tight = PlanFigures.of(Scenario.of(grid(), FLEET + "balance: 1\ncompactness: 5")
                        .plan()
                        .plan())
                .shape();

        assertThat(tight.spreadMetres()).isLessThan(loose.spreadMetres());
        assertThat(tight.interlaceShare()).isLessThan(loose.interlaceShare());
    }

    @Test
    void aClosureMovesFewStreetsToOtherVehicles() {
        String program = FLEET + "balance: 1\nstability: %s";
        Result before = Scenario.of(grid(), program.formatted("1m")).plan();

        Result steady = Scenario.of(grid(), program.formatted("1m"))
                .closing("NO")
                .after(before.plan())
                .plan();
        Result afresh = Scenario.of(grid(), program.formatted("0"))
                .closing("NO")
                .after(before.plan())
                .plan();

        assertThat(steady.plan().keptShare()).isGreaterThanOrEqualTo(0.95);
        assertThat(afresh.plan().keptShare()).isLessThan(steady.plan().keptShare());
    }

    @Test
    void byDefaultOneTruckHasBothSidesOfABlockAndItsStreetsHangTogether() {
        String program = "preset: plowing\nvehicles: [{id: t, count: 3}]\n";
        PlanFigures quickest = PlanFigures.of(
                Scenario.of(grid(), program + "shape: 0").plan(3000).plan());
        PlanFigures usual =
                PlanFigures.of(Scenario.of(grid(), program).plan(3000).plan());

        assertThat(quickest.shape().crew().splitBlocks()).isGreaterThan(5);
        assertThat(usual.shape().crew().splitBlocks()).isLessThanOrEqualTo(1);
        assertThat(usual.shape().crew().mostPieces()).isEqualTo(1);
        assertThat(usual.shape().crew().passedOverKm())
                .isLessThanOrEqualTo(quickest.shape().crew().passedOverKm());
    }
}
