package org.arcfleet.studies;

import java.util.List;
import org.arcfleet.studies.report.HaulingFigures;
import org.arcfleet.studies.report.SitingFigures;
import org.arcfleet.studies.report.StudyFigures;
import org.arcfleet.studies.report.TradePoint;
import org.jspecify.annotations.Nullable;

/** What a study finds beside the plans that it compares. A part that it does not ask for is null or empty. */
record FurtherAnswers(
        StudyFigures.@Nullable Curve curve,
        List<StudyFigures.Variant> depots,
        @Nullable List<TradePoint> trade,
        @Nullable SitingFigures siting,
        @Nullable HaulingFigures hauling) {}
