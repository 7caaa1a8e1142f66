package org.arcfleet.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.Collectors;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.common.Durations;
import org.arcfleet.planning.export.CrewFigures;
import org.arcfleet.planning.export.PlanFigures;
import org.arcfleet.planning.export.ValueFormats;
import org.arcfleet.planning.plan.MailWorkload;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.PlanCycles;

/** A plan's main figures, for the terminal. */
final class PlanSummary {
    private PlanSummary() {}

    static void print(Plan plan, PlanFigures figures, DistanceUnits units, Path folder, PrintWriter out) {
        long longest = figures.routes().stream()
                .mapToLong(PlanFigures.RouteFigures::seconds)
                .max()
                .orElse(0);
        int idle = figures.idleVehicles().size();
        line(
                out,
                "Routes",
                "%d from %s, the longest %s%s",
                figures.routes().size(),
                figures.start(),
                time(longest),
                idle == 0 ? "" : "; idle vehicles: " + idle);
        Double gap = figures.gap();
        line(
                out,
                "Working time",
                "%s%s",
                time(figures.cost()),
                gap == null ? "" : String.format(Locale.ROOT, ", %.1f%% above the lower bound", 100 * gap));
        line(out, "Service", "%s", units.length(figures.serviceKm()));
        line(
                out,
                "Deadhead",
                "%s (%.1f%% of service)",
                units.length(figures.deadheadKm()),
                100 * figures.deadheadShare());
        if (figures.walkKm() > 0) {
            line(
                    out,
                    "On foot",
                    "%s in %,d loops%s",
                    units.length(figures.walkKm()),
                    figures.trips(),
                    figures.parks() == 0 ? "" : " from " + figures.parks() + " park places");
        } else if (figures.trips() > figures.routes().size()) {
            line(out, "Trips", "%,d", figures.trips());
        }
        MailWorkload workload = plan.workload();
        if (workload != null) {
            print(workload, out);
        }
        for (PlanFigures.PriorityFigures priority : figures.priorities()) {
            line(out, "Priority " + priority.priority(), "%s, %s", units.length(priority.serviceKm()), times(priority));
        }
        PlanCycles cycles = plan.cycles();
        if (cycles != null) {
            print(cycles, out);
        }
        CrewFigures crew = figures.shape().crew();
        if (crew != null) {
            crew.inWords(units).forEach((label, text) -> line(out, label, "%s", DesignSummary.plain(text)));
        }
        Double kept = plan.keptShare();
        if (kept != null) {
            line(out, "Stability", "%.1f%% of tasks stay on their vehicle", 100 * kept);
        }
        String causes = figures.unservedByCause().stream()
                .map(cause -> cause.cause().equals("no-street")
                        ? String.format(Locale.ROOT, "%,d points near no street", cause.tasks())
                        : units.length(cause.km()) + " " + cause.cause().replace('-', ' '))
                .collect(Collectors.joining(", "));
        line(out, "Unserved", "%s", causes.isEmpty() ? "nothing" : causes);
        line(out, "Report", "%s", folder.resolve("report.html"));
    }

    private static String times(PlanFigures.PriorityFigures priority) {
        Long firstRound = priority.firstRoundSeconds();
        Long earliest = priority.earliestSeconds();
        Long target = priority.targetSeconds();
        Long late = priority.lateSeconds();
        return "done after " + time(priority.finishSeconds())
                + (firstRound == null ? "" : ", the first round after " + time(firstRound))
                + (target == null || late == null
                        ? ""
                        : "; target " + time(target) + (late == 0 ? ", met" : ", missed by " + time(late)))
                + (earliest == null ? "" : "; earliest possible " + time(earliest));
    }

    private static void print(PlanCycles cycles, PrintWriter out) {
        for (PlanCycles.CycleWait wait : cycles.waits()) {
            line(
                    out,
                    "Cycle " + time(wait.cycleSeconds()),
                    "priority %d waits %s at most",
                    wait.priority(),
                    time((wait.longestWaitSeconds() + 59) / 60 * 60));
        }
        Integer needed = cycles.vehiclesNeeded();
        Integer least = cycles.leastVehicles();
        line(
                out,
                "Loops",
                "%d%s%s",
                cycles.loops().size(),
                needed == null ? "" : "; the cycles take " + needed + (needed == 1 ? " vehicle" : " vehicles"),
                needed == null || least == null ? "" : ", and the lower bound is " + least);
    }

    private static void print(MailWorkload workload, PrintWriter out) {
        line(out, "Workload", "%.1f workdays of %s", workload.workdays(), time(workload.workdaySeconds()));
        for (MailWorkload.StaffingOption option : workload.options()) {
            boolean remnant = option.remnantSeconds() > 0;
            line(
                    out,
                    "  " + option.remainder(),
                    "%d of about %s%s%s",
                    option.routes() - (remnant ? 1 : 0),
                    time(option.routeSeconds()),
                    remnant ? ", and one of " + time(option.remnantSeconds()) : "",
                    option.remainder().equals(workload.remainder()) ? " (this plan)" : "");
        }
        if (!workload.stocking().isEmpty()) {
            line(
                    out,
                    "Relay boxes",
                    "%d, filled by %s",
                    workload.stocking().stream()
                            .mapToInt(round -> round.boxes().size())
                            .sum(),
                    ValueFormats.count(workload.stocking().size(), "van"));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not a dependency of the product.
    private static void line(PrintWriter out, String label, String format, Object... values) {
        out.printf("%-13s %s%n", label, String.format(Locale.ROOT, format, values));
    }

    private static String time(long seconds) {
        return Durations.format(Duration.ofSeconds(seconds));
    }
}
