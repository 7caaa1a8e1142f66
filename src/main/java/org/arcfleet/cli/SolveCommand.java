package org.arcfleet.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.arcfleet.cli.options.FleetOptions;
import org.arcfleet.cli.options.ProgressLine;
import org.arcfleet.cli.options.SearchOptions;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.lab.formats.InstanceReader;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.lab.formats.SolveAnswer;
import org.arcfleet.lab.methods.MethodAttempt;
import org.arcfleet.lab.methods.SolveMethod;
import org.arcfleet.lab.methods.TourQuestion;
import org.arcfleet.lab.methods.TourTerms;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "solve", description = "Solves an edge list, or an instance file from the arc routing literature.")
final class SolveCommand implements Callable<Integer> {
    private static final Duration USUAL_TIME = Duration.ofSeconds(60);

    /** What is kept back from the search for spelling the routes out and printing them. */
    private static final Duration PRINTING_TIME = Duration.ofMillis(80);

    private static final Duration PRINTING_TIME_PER_LINK = Duration.ofNanos(80_000);
    private static final Duration NOTICEABLY_LATE = Duration.ofMillis(100);

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "INSTANCE",
            description =
                    "An edge-list CSV, or a windy postman, CARP, mixed CARP, periodic CARP, NEARP or turn penalty file.")
    private Path file;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            completionCandidates = MethodNames.class,
            description = "One of ${COMPLETION-CANDIDATES}. The default, auto, recognises the kind of problem.")
    private String method = SolveMethod.AUTO.toString();

    @Option(names = "--open", description = "The tour need not end where it began.")
    private boolean open;

    @Option(
            names = {"--start", "--depot"},
            paramLabel = "NODE",
            description = "Where the tour begins.")
    private @Nullable String start;

    @Option(names = "--end", paramLabel = "NODE", description = "Where an open tour ends.")
    private @Nullable String end;

    @Option(names = "--visit", paramLabel = "NODE", description = "A node that the tour must pass. May be repeated.")
    private List<String> visits = new ArrayList<>();

    @Option(names = "--capacity", paramLabel = "N", description = "What a vehicle carries of the file's demand.")
    private @Nullable BigDecimal capacity;

    @Mixin
    private FleetOptions fleet = new FleetOptions();

    @Option(names = "--split", description = "Several routes may share a demand. For column-generation.")
    private boolean split;

    @Option(names = "--strict-order", description = "No link is even driven before its priority's turn.")
    private boolean strictOrder;

    @Mixin
    private SearchOptions search;

    @Option(names = "--json", description = "Print the routes, link by link, as JSON.")
    private boolean json;

    static final class MethodNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(SolveMethod.values())
                    .map(SolveMethod::toString)
                    .iterator();
        }
    }

    @Override
    public Integer call() throws IOException {
        search.check();
        SolveMethod asked = SolveMethod.named(method);
        LinkProblem problem = InstanceReader.read(file);
        String depots = fleet.terms().depots();
        TourQuestion question = new TourTerms(
                        open,
                        start == null && depots != null && depots.contains(",") ? depots.split(",", -1)[0] : start,
                        end,
                        visits,
                        capacity,
                        strictOrder,
                        split)
                .on(problem)
                .with(fleet.terms());
        if (start != null && depots != null) {
            throw new BadInputException("give either --depot or --depots.");
        }
        PrintWriter err = spec.commandLine().getErr();
        problem.warnings().forEach(warning -> err.println("warning: " + warning));
        Budget budget = search.budget(USUAL_TIME);
        Duration printing = PRINTING_TIME.plus(
                PRINTING_TIME_PER_LINK.multipliedBy(problem.links().size()));
        SolveAnswer answer;
        try (var progress = new ProgressLine(err)) {
            answer = new MethodAttempt(question, budget.reserving(printing), progress).by(asked);
        }
        if (budget.reserving(NOTICEABLY_LATE.negated()).isOverdue()) {
            err.println("warning: the time ran out before there was an answer to give. This is the first one found.");
        }
        if (json) {
            printJson(answer, spec.commandLine().getOut());
        } else {
            printText(answer, spec.commandLine().getOut());
        }
        return 0;
    }

    private static void printText(SolveAnswer answer, PrintWriter out) {
        out.printf(Locale.ROOT, "Cost         %s%s%n", plain(answer.cost()), answer.isOptimal() ? " (optimal)" : "");
        BigDecimal bound = answer.lowerBound();
        out.printf(Locale.ROOT, "Lower bound  %s%n", bound == null ? "none" : plain(bound));
        out.printf(Locale.ROOT, "Method       %s%n", answer.method());
        if (!answer.days().isEmpty()) {
            out.printf(Locale.ROOT, "Vehicles     %d%n", answer.fleetSize());
        }
        out.printf(
                Locale.ROOT,
                "Routes       %d (= serves a link, - drives it, * serves a node)%n",
                answer.routes().size());
        for (int index = 0; index < answer.routes().size(); index++) {
            List<SolveAnswer.AnswerStep> route = answer.routes().get(index);
            var line = new StringBuilder(
                    answer.days().isEmpty() ? "  " : "  day " + answer.days().get(index) + ": ");
            line.append(SolveAnswer.startOf(route));
            for (SolveAnswer.AnswerStep step : route) {
                line.append(step instanceof SolveAnswer.LinkStep link ? (link.serve() ? "=" : "-") + link.to() : "*");
                BigDecimal amount = step.amount();
                line.append(amount == null ? "" : "(" + plain(amount) + ")");
            }
            out.println(line);
        }
    }

    private void printJson(SolveAnswer answer, PrintWriter out) throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out);
        json.writeStartObject();
        printNumber("cost", answer.cost(), json);
        printNumber("lowerBound", answer.lowerBound(), json);
        json.writeBooleanField("optimal", answer.isOptimal());
        json.writeStringField("method", answer.method());
        if (!answer.days().isEmpty()) {
            json.writeNumberField("vehicles", answer.fleetSize());
        }
        json.writeArrayFieldStart("routes");
        for (int index = 0; index < answer.routes().size(); index++) {
            json.writeStartObject();
            if (!answer.days().isEmpty()) {
                json.writeNumberField("day", answer.days().get(index));
            }
            if (fleet.terms().depots() != null) {
                json.writeStringField(
                        "depot", SolveAnswer.startOf(answer.routes().get(index)));
            }
            json.writeArrayFieldStart("steps");
            for (SolveAnswer.AnswerStep step : answer.routes().get(index)) {
                printJson(step, json);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
        json.flush();
        out.println();
    }

    private static void printNumber(String name, @Nullable BigDecimal number, JsonGenerator json) throws IOException {
        json.writeFieldName(name);
        json.writeRawValue(number == null ? "null" : plain(number));
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    private static void printJson(SolveAnswer.AnswerStep step, JsonGenerator json) throws IOException {
        json.writeStartObject();
        if (step instanceof SolveAnswer.LinkStep link) {
            json.writeNumberField("link", link.link());
            json.writeStringField("from", link.from());
            json.writeStringField("to", link.to());
            json.writeBooleanField("serve", link.serve());
        } else if (step instanceof SolveAnswer.NodeStep node) {
            json.writeStringField("node", node.node());
            json.writeBooleanField("serve", true);
        }
        if (step.amount() != null) {
            printNumber("amount", step.amount(), json);
        }
        SolveAnswer.Timing timing = step.timing();
        if (timing != null) {
            printNumber("depart", timing.depart(), json);
            printNumber("arrive", timing.arrive(), json);
        }
        json.writeEndObject();
    }
}
