package org.arcfleet.planning.export;

import static org.arcfleet.planning.export.ReportPage.hours;
import static org.arcfleet.planning.export.ValueFormats.escaped;

import java.io.IOException;
import java.io.Writer;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.PlanCycles;

/** The part of a plan's report on its cycles: the waits, the loops, and the streets that wait too long. */
final class CycleTables {
    private static final int STREETS_SHOWN = 30;

    private CycleTables() {}

    static void write(Plan plan, DistanceUnits units, ReportPage page, Writer out) throws IOException {
        PlanCycles cycles = plan.cycles();
        if (cycles == null) {
            return;
        }
        page.startTable("Cycles", "Priority", "Cycle", "Length", "Longest wait", "Waits too long");
        for (PlanCycles.CycleWait wait : cycles.waits()) {
            boolean missed = wait.longestWaitSeconds() > wait.cycleSeconds();
            page.row(
                    wait.priority(),
                    hours(wait.cycleSeconds()),
                    units.length(wait.km()),
                    ReportPage.lateBy(wait.longestWaitSeconds()),
                    missed ? "<b>" + units.length(wait.missedKm()) + "</b>" : "none");
        }
        page.endTable();
        Integer needed = cycles.vehiclesNeeded();
        Integer least = cycles.leastVehicles();
        if (needed != null) {
            out.write("<p>These cycles take " + ValueFormats.count(needed, "vehicle") + "."
                    + (least == null ? "" : " No plan can do with fewer than " + least + ".") + "</p>\n");
        }
        page.startTable("Loops", "Vehicles", "Cycle", "One round");
        for (PlanCycles.PlannedLoop loop : cycles.loops()) {
            page.row(
                    escaped(String.join(", ", loop.vehicles())),
                    hours(loop.cycleSeconds()),
                    hours(loop.roundSeconds()));
        }
        page.endTable();
        writeMissed(cycles, page, out);
    }

    private static void writeMissed(PlanCycles cycles, ReportPage page, Writer out) throws IOException {
        if (cycles.missed().isEmpty()) {
            return;
        }
        page.startTable("Streets that miss their cycle", "Street", "Priority", "Cycle", "Longest wait");
        for (PlanCycles.MissedCycle missed :
                cycles.missed().stream().limit(STREETS_SHOWN).toList()) {
            page.row(
                    missed.street().isEmpty() ? "Unnamed streets" : escaped(missed.street()),
                    missed.priority(),
                    hours(missed.cycleSeconds()),
                    ReportPage.lateBy(missed.longestWaitSeconds()));
        }
        page.endTable();
        if (cycles.missed().size() > STREETS_SHOWN) {
            out.write("<p>plan.json lists all " + cycles.missed().size() + ".</p>\n");
        }
    }
}
