package org.arcfleet.studies;

import java.util.Map;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.studies.report.StudyFigures;

/** What a study has found, and each plan that its figures name, by its key. */
public record StudyResult(StudyFigures figures, Map<String, Plan> plans) {}
