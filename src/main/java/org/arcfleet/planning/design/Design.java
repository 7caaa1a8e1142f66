package org.arcfleet.planning.design;

import java.util.Map;
import org.arcfleet.planning.export.StudyFigures;
import org.arcfleet.planning.plan.Plan;

/** What a study has found, and each plan that its figures name, by its key. */
public record Design(StudyFigures figures, Map<String, Plan> plans) {}
