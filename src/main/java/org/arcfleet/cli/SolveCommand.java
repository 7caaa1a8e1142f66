package org.arcfleet.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.arcfleet.solver.Solver;
import org.arcfleet.solver.formats.Answer;
import org.arcfleet.solver.formats.InstanceReader;
import org.arcfleet.solver.formats.LinkInstance;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.run.BadInputException;
import org.arcfleet.solver.run.Budget;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "solve", description = "Solves an instance file from the arc routing literature.")
final class SolveCommand implements Callable<Integer> {
    private static final String SEARCH = "search";
    private static final Duration USUAL_TIME = Duration.ofSeconds(60);

    /** What is kept back from the search for spelling the routes out and printing them. */
    private static final Duration PRINTING_TIME = Duration.ofMillis(80);

    private static final Duration PRINTING_TIME_PER_LINK = Duration.ofNanos(40_000);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "INSTANCE", description = "A CARP, mixed CARP or NEARP file.")
    private Path file;

    @Option(names = "--method", paramLabel = "NAME", description = "search, the default.")
    private String method = SEARCH;

    @Mixin
    private SearchOptions search;

    @Option(names = "--json", description = "Print the routes, link by link, as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        search.check();
        if (!method.equals(SEARCH)) {
            throw new BadInputException("unknown method \"" + method + "\". The methods are: " + SEARCH + ".");
        }
        var instance = new LinkInstance(InstanceReader.read(file));
        int links = instance.instance().roads().graph().linkCount();
        Budget budget =
                search.budget(USUAL_TIME).reserving(PRINTING_TIME.plus(PRINTING_TIME_PER_LINK.multipliedBy(links)));
        PrintWriter err = spec.commandLine().getErr();
        Solution solution;
        try (var progress = new ProgressLine(err)) {
            solution = Solver.solve(instance.instance(), budget, progress, Long::toString);
        }
        if (!solution.searched()) {
            err.println("warning: the time ran out before the search began. This is the first answer found.");
        }
        Answer answer = instance.answer(solution, method);
        if (json) {
            printJson(answer, spec.commandLine().getOut());
        } else {
            printText(answer, spec.commandLine().getOut());
        }
        return 0;
    }

    private static void printText(Answer answer, PrintWriter out) {
        out.printf(Locale.ROOT, "Cost         %d%s%n", answer.cost(), answer.isOptimal() ? " (optimal)" : "");
        out.printf(Locale.ROOT, "Lower bound  %d%n", answer.lowerBound());
        out.printf(Locale.ROOT, "Method       %s%n", answer.method());
        out.printf(
                Locale.ROOT,
                "Routes       %d (= serves a link, - drives it, * serves a node)%n",
                answer.routes().size());
        for (List<Answer.Step> route : answer.routes()) {
            var line = new StringBuilder("  ");
            line.append(
                    route.get(0) instanceof Answer.LinkStep first
                            ? first.from()
                            : ((Answer.NodeStep) route.get(0)).node());
            for (Answer.Step step : route) {
                line.append(step instanceof Answer.LinkStep link ? (link.serve() ? "=" : "-") + link.to() : "*");
            }
            out.println(line);
        }
    }

    private static void printJson(Answer answer, PrintWriter out) throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out);
        json.writeStartObject();
        json.writeNumberField("cost", answer.cost());
        json.writeNumberField("lowerBound", answer.lowerBound());
        json.writeBooleanField("optimal", answer.isOptimal());
        json.writeStringField("method", answer.method());
        json.writeArrayFieldStart("routes");
        for (List<Answer.Step> route : answer.routes()) {
            json.writeStartObject();
            json.writeArrayFieldStart("steps");
            for (Answer.Step step : route) {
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

    private static void printJson(Answer.Step step, JsonGenerator json) throws IOException {
        json.writeStartObject();
        if (step instanceof Answer.LinkStep link) {
            json.writeNumberField("link", link.link());
            json.writeStringField("from", link.from());
            json.writeStringField("to", link.to());
            json.writeBooleanField("serve", link.serve());
        } else if (step instanceof Answer.NodeStep node) {
            json.writeStringField("node", node.node());
            json.writeBooleanField("serve", true);
        }
        json.writeEndObject();
    }
}
