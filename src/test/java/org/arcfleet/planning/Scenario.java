package org.arcfleet.planning;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.events.ServiceWindow;
import org.arcfleet.operations.edit.EditRequest;
import org.arcfleet.operations.edit.EditedDraft;
import org.arcfleet.operations.edit.Edits;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Program;
import org.arcfleet.program.read.ProgramReader;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.corrections.CorrectedNetwork;
import org.arcfleet.streets.corrections.Correction;

/**
 * A drawn town, a program and some conditions, planned from 05:00 on a Tuesday.
 *
 * <p>In the program, {@code @A} stands for the coordinates of junction A, and {@code @(2,0.1)} for those of a column and
 * a row. Unless it says otherwise, it has a site {@code yard} at A and one vehicle {@code truck}.
 */
public final class Scenario {
    public static final Instant START = at("05:00");

    private static final Pattern PLACE = Pattern.compile("@(?:([A-Z])|\\(([-\\d.]+),([-\\d.]+)\\))");

    private final Sketch town;
    private final String program;
    private final List<Conditions.Closure> closures = new ArrayList<>();
    private final List<Conditions.Slowdown> slowdowns = new ArrayList<>();
    private final List<Conditions.Demand> demands = new ArrayList<>();
    private final List<Conditions.Absence> absences = new ArrayList<>();
    private PreviousRoutes previous = PreviousRoutes.NONE;
    private List<Correction> corrections = List.of();

    private Scenario(Sketch town, String program) {
        this.town = town;
        this.program = program;
    }

    public static Scenario of(Sketch town, String program) {
        return new Scenario(town, program);
    }

    public static Instant at(String time) {
        return LocalTime.parse(time).atDate(LocalDate.of(2027, 1, 12)).toInstant(ZoneOffset.UTC);
    }

    public Scenario closing(String path) {
        return closing(path, Instant.EPOCH, null);
    }

    public Scenario closing(String path, Instant from, Instant until) {
        var arcs = new HashSet<>(town.arcs(path));
        town.arcs(path).forEach(arc -> arcs.add(arc.reversed()));
        closures.add(new Conditions.Closure("permit-" + path, arcs, from, until));
        return this;
    }

    public Scenario slowing(String path, double kmh) {
        return slowing(path, kmh, Instant.EPOCH, null);
    }

    public Scenario slowing(String path, double kmh, Instant from, Instant until) {
        slowdowns.add(new Conditions.Slowdown("ice", new HashSet<>(town.arcs(path)), kmh, null, from, until));
        return this;
    }

    public Scenario demanding(String path, double quantity, Integer priority, ServiceWindow window) {
        demands.add(new Conditions.Demand(
                "call",
                town.arcs(path).stream().map(Arc::segment).toList(),
                quantity,
                priority,
                window,
                null,
                START,
                false));
        return this;
    }

    public Scenario corrected(Correction... changes) {
        corrections = List.of(changes);
        return this;
    }

    public Scenario after(Plan plan) {
        previous = PreviousRoutes.of(plan);
        return this;
    }

    public Scenario without(String vehicle) {
        absences.add(new Conditions.Absence(vehicle, Instant.EPOCH, null));
        return this;
    }

    /** Lifts every closure. */
    public Scenario reopening() {
        closures.clear();
        return this;
    }

    public Scenario withEveryVehicle() {
        absences.clear();
        return this;
    }

    public Sketch town() {
        return town;
    }

    public PlanRequest request() {
        String text = program.strip() + "\n"
                + (program.contains("start:") ? "" : "start: 05:00\n")
                + (program.contains("sites:") ? "" : "sites: {yard: {at: @A}}\n")
                + (program.contains("vehicles:") ? "" : "vehicles: [{id: truck}]\n");
        String placed = PLACE.matcher(text)
                .replaceAll(place -> "["
                        + (place.group(1) != null
                                ? town.at(place.group(1))
                                : Sketch.place(Double.parseDouble(place.group(2)), Double.parseDouble(place.group(3))))
                        + "]");
        Program read = ProgramReader.read(placed.getBytes(StandardCharsets.UTF_8), "program.yaml");
        return new PlanRequest(
                new CorrectedNetwork(town.network(), corrections).network(),
                read,
                new Conditions(closures, slowdowns, demands, absences, List.of()),
                START,
                previous);
    }

    public Result plan() {
        return plan(2000);
    }

    public Result plan(int iterations) {
        return new Result(
                town, Planner.plan(request(), Budget.ofIterations(iterations).withThreads(1), ProgressListener.SILENT));
    }

    /** The draft that follows from these edits, starting so much later. */
    public Result edited(Result basis, Duration later, EditRequest... requests) {
        Edits edits = Edits.NONE.with(List.of(requests), basis.plan());
        PlanRequest asked = request();
        var request = new PlanRequest(
                asked.network(),
                edits.applyTo(asked.program()),
                asked.conditions(),
                asked.start().plus(later));
        return new Result(
                town,
                EditedDraft.of(
                        request,
                        basis.plan(),
                        edits,
                        Budget.ofIterations(300).withThreads(1),
                        ProgressListener.SILENT));
    }

    public Result moving(Result basis, String vehicle, String... segments) {
        return edited(basis, Duration.ZERO, new EditRequest(List.of(segments), vehicle, null, null, false));
    }

    /** A plan, read back in the town's letters. */
    public record Result(Sketch town, Plan plan) {
        public Stream<Step> steps() {
            return plan.routes().stream().flatMap(route -> route.steps().stream());
        }

        public List<Step> steps(Step.Action action) {
            return steps().filter(step -> step.action() == action).toList();
        }

        /** The junctions that a vehicle passes, such as "ABCA". */
        public String path(String vehicle) {
            List<Step> steps = route(vehicle).steps();
            return town.letterAt(steps.get(0).line().first())
                    + steps.stream()
                            .filter(step -> step.segment() != null)
                            .map(step -> town.letterAt(step.line().last()))
                            .collect(Collectors.joining());
        }

        public String path() {
            return path("truck");
        }

        /** What all routes serve, in order, each as its letters in the direction of travel. */
        public List<String> served() {
            return steps(Step.Action.SERVE).stream().map(this::letters).toList();
        }

        public List<String> servedBy(String vehicle) {
            return route(vehicle).steps().stream()
                    .filter(step -> step.action() == Step.Action.SERVE)
                    .map(this::letters)
                    .toList();
        }

        public List<Step> on(String segment) {
            return steps().filter(step -> segment.equals(step.segment())).toList();
        }

        public List<Step> serving(String segment) {
            return on(segment).stream()
                    .filter(step -> step.action() == Step.Action.SERVE)
                    .toList();
        }

        public List<String> uTurnsAt() {
            List<String> junctions = new ArrayList<>();
            for (Route route : plan.routes()) {
                String path = path(route.vehicle());
                for (int i = 2; i < path.length(); i++) {
                    if (path.charAt(i) == path.charAt(i - 2)) {
                        junctions.add(path.substring(i - 1, i));
                    }
                }
            }
            return junctions;
        }

        /** Such as "BC CLOSED", once for each segment and cause. */
        public List<String> unserved() {
            return plan.unserved().stream()
                    .map(task -> task.segment() + " " + task.cause())
                    .distinct()
                    .toList();
        }

        public Duration length(String vehicle) {
            List<Step> steps = route(vehicle).steps();
            return Duration.between(START, steps.get(steps.size() - 1).end());
        }

        public Route route(String vehicle) {
            return plan.routes().stream()
                    .filter(route -> route.vehicle().equals(vehicle))
                    .findFirst()
                    .orElseThrow();
        }

        private String letters(Step step) {
            return town.letterAt(step.line().first())
                    + town.letterAt(step.line().last());
        }
    }
}
