package org.arcfleet.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.arcfleet.cli.simulate.ApiClient;
import org.arcfleet.cli.simulate.Simulation;
import org.arcfleet.cli.simulate.SimulationScript;
import org.arcfleet.cli.simulate.SimulationVerdict;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.ProcessClock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        sortOptions = false,
        subcommands = StormTrialCommand.class,
        description =
                "Drives a published plan on a running service, with GPS noise, closures and breakdowns. Or runs a storm offline.")
final class SimulateCommand implements Callable<Integer> {
    private static final int MAX_INCIDENTS = 1000;
    private static final Duration RESTART_WAIT = Duration.ofMinutes(2);

    @Spec
    private CommandSpec spec;

    @Mixin
    private ServiceOptions service;

    @Option(
            names = "--program",
            paramLabel = "NAME",
            description = "Whose newest published plan to drive. Default: any program's.")
    private @Nullable String program;

    @Option(
            names = "--speed",
            paramLabel = "N",
            description = "How many times quicker than life. Default: ${DEFAULT-VALUE}.")
    private double speed = 60;

    @Option(names = "--fix-every", paramLabel = "SECONDS", description = "Default: ${DEFAULT-VALUE}.")
    private int fixSeconds = 5;

    @Option(
            names = "--noise",
            paramLabel = "METRES",
            description = "Of each fix, east and north. Default: ${DEFAULT-VALUE}.")
    private double noise = 10;

    @Option(names = "--no-headings", description = "Fixes tell only the place.")
    private boolean noHeadings;

    @Option(
            names = "--mistakes",
            paramLabel = "SHARE",
            description = "Of junctions at which a driver turns wrong or skips a loop. Default: ${DEFAULT-VALUE}.")
    private double mistakes = 0.002;

    @Option(
            names = "--tracker",
            paramLabel = "events|osmand|osmand_no_blade",
            description = "How trucks report. OsmAnd takes an admin's token. Default: events.")
    private SimulationScript.Tracker tracker = SimulationScript.Tracker.EVENTS;

    @Option(
            names = "--swaps",
            paramLabel = "SHARE",
            description = "Of drivers who take on parts of other routes, or reorder their own. Default: 0.")
    private double swaps;

    @Option(names = "--closures", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int closures = 5;

    @Option(names = "--reopenings", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int reopenings;

    @Option(names = "--breakdowns", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int breakdowns = 1;

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Override
    public Integer call() throws InterruptedException {
        check("--speed", speed, 1, 5000);
        check("--fix-every", fixSeconds, 1, 3600);
        check("--noise", noise, 0, 1000);
        check("--mistakes", mistakes, 0, 0.5);
        check("--swaps", swaps, 0, 1);
        check("--closures", closures, 0, MAX_INCIDENTS);
        check("--reopenings", reopenings, 0, closures);
        check("--breakdowns", breakdowns, 0, MAX_INCIDENTS);
        var api = service.client();
        var storm = new SimulationScript(
                speed,
                fixSeconds,
                noise,
                !noHeadings,
                tracker,
                mistakes,
                swaps,
                closures,
                reopenings,
                breakdowns,
                seed);
        try {
            JsonNode plan = plan(api);
            api.waitOutRestarts(RESTART_WAIT);
            SimulationVerdict verdict =
                    new Simulation(api, plan, storm, spec.commandLine().getErr(), ProcessClock.get()).run();
            verdict.print(spec.commandLine().getOut());
            return verdict.faults().isEmpty() ? 0 : 1;
        } catch (IOException problem) {
            spec.commandLine().getErr().println("error: " + problem.getMessage());
            return 1;
        }
    }

    private JsonNode plan(ApiClient api) throws IOException, InterruptedException {
        JsonNode plans = api.json(
                        "GET",
                        "/plans?status=published&limit=1"
                                + (program == null ? "" : "&program=" + ApiClient.encoded(program)))
                .path("items");
        if (plans.isEmpty()) {
            throw new BadInputException(
                    (program == null ? "the service" : "the program " + program) + " has no published plan to drive.");
        }
        return plans.get(0);
    }

    private static void check(String option, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new BadInputException(option + " is from " + plain(least) + " to " + plain(most) + ".");
        }
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
