package org.arcfleet.studies.calendars;

import java.util.Map;
import org.arcfleet.planning.plan.Plan;

/** A calendar's answer, with the plan of each day by its name. */
public record PlannedCalendar(CalendarFigures figures, CalendarDays days, Map<String, Plan> plans) {}
