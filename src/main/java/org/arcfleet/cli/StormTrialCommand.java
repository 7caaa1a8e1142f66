package org.arcfleet.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.arcfleet.cli.options.MapOptions;
import org.arcfleet.cli.options.ProgramOptions;
import org.arcfleet.cli.options.ProgressLine;
import org.arcfleet.cli.options.SearchOptions;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.BudgetShares;
import org.arcfleet.common.Durations;
import org.arcfleet.common.ProcessClock;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.events.weather.Snowfall;
import org.arcfleet.operations.storms.StormAccount;
import org.arcfleet.program.Program;
import org.arcfleet.streets.Network;
import org.arcfleet.studies.storms.StormTrial;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "storm",
        sortOptions = false,
        description = "Runs a storm offline, with no service, to compare fleets and policies.")
final class StormTrialCommand implements Callable<Integer> {
    private static final int MOST_CASES = 24;
    private static final int MOST_VEHICLES = 2000;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NETWORK", description = MapOptions.FORMATS)
    private Path map;

    @Mixin
    private MapOptions mapOptions;

    @Mixin
    private ProgramOptions programOptions;

    @Option(
            names = "--snow",
            paramLabel = "15cm/12h,...",
            required = true,
            description = "What falls, and in how much time, from the program's next start.")
    private String snow = "";

    @Option(
            names = "--fleet",
            paramLabel = "N",
            split = ",",
            description = "The sizes of fleet to try. Default: the program's.")
    private List<Integer> fleets = new ArrayList<>();

    @Option(
            names = "--leave-at",
            paramLabel = "CM",
            split = ",",
            description = "The depths at which to try leaving. Default: the lowest of the program's callOut.")
    private List<Double> depths = new ArrayList<>();

    @Option(
            names = "--breakdowns",
            paramLabel = "N",
            description = "How many vehicles are lost while it snows. Default: 0.")
    private int breakdowns;

    @Mixin
    private SearchOptions search;

    @Override
    public Integer call() {
        search.check();
        Program program = programOptions.program();
        Snowfall fall = snowfall(program);
        List<StormTrial.TrialCase> cases = cases(program);
        Network network = mapOptions.read(map).network();
        Budget budget = search.budget(program.runs().searchTime());
        List<StormTrial.TrialOutcome> outcomes = new ArrayList<>();
        try (var progress = new ProgressLine(spec.commandLine().getErr())) {
            for (StormTrial.TrialCase tried : cases) {
                ProgressListener own = (share, unused) -> progress.report(
                        (outcomes.size() + 0.5) / cases.size(), "trying " + tried.vehicles() + " vehicles");
                outcomes.add(new StormTrial(
                                network,
                                programOptions::programWith,
                                fall,
                                tried,
                                BudgetShares.share(budget, 1.0 / (cases.size() - outcomes.size())),
                                own)
                        .run());
            }
        }
        print(outcomes, spec.commandLine().getOut());
        return 0;
    }

    private Snowfall snowfall(Program program) {
        try {
            return Snowfall.parse(snow, program.nextStart(ProcessClock.get().instant()));
        } catch (BadInputException problem) {
            throw new BadInputException("--snow: " + problem.getMessage() + ".", problem);
        }
    }

    private List<StormTrial.TrialCase> cases(Program program) {
        if (fleets.stream().anyMatch(size -> size < 1 || size > MOST_VEHICLES)
                || breakdowns < 0
                || breakdowns > MOST_VEHICLES) {
            throw new BadInputException("--fleet is from 1 to " + MOST_VEHICLES + ", and --breakdowns from 0.");
        }
        if (!depths.stream().allMatch(cm -> cm > 0 && cm <= 500)) {
            throw new BadInputException("--leave-at is above 0, and up to 500.");
        }
        List<StormTrial.TrialCase> cases = new ArrayList<>();
        for (int size : fleets.isEmpty() ? List.of(program.vehicles().size()) : fleets) {
            for (double cm : depths.isEmpty()
                    ? List.of(program.runs().callOut().vehiclesByCm().firstKey())
                    : depths) {
                cases.add(new StormTrial.TrialCase(size, cm, breakdowns));
            }
        }
        if (cases.size() > MOST_CASES) {
            throw new BadInputException(
                    "--fleet and --leave-at make " + cases.size() + " cases, and the limit is " + MOST_CASES + ".");
        }
        return cases;
    }

    private static void print(List<StormTrial.TrialOutcome> outcomes, PrintWriter out) {
        for (StormTrial.TrialOutcome outcome : outcomes) {
            List<StormAccount.VehicleEffort> efforts = outcome.account().vehicles();
            double kg =
                    efforts.stream().mapToDouble(StormAccount.VehicleEffort::kg).sum();
            out.printf(
                    Locale.ROOT,
                    "%d vehicles, leaving at %.1f cm: %,.0f h on the streets, %,.0f km%s%n",
                    outcome.tried().vehicles(),
                    outcome.tried().leaveAtCm(),
                    efforts.stream()
                                    .mapToLong(StormAccount.VehicleEffort::seconds)
                                    .sum()
                            / 3600.0,
                    efforts.stream().mapToDouble(StormAccount.VehicleEffort::km).sum(),
                    kg == 0 ? "" : String.format(Locale.ROOT, ", %,.1f t of salt", kg / 1000));
            out.println("  Priority  Met its standard  Deepest snow  Clear after the snow");
            for (StormTrial.PriorityOutcome own : outcome.priorities()) {
                double met = outcome.account().standards().stream()
                        .filter(standard -> standard.priority() == own.priority())
                        .mapToDouble(standard -> standard.metKm() / standard.km())
                        .sum();
                out.printf(
                        Locale.ROOT,
                        "  %8d  %15.0f%%  %9.1f cm  %20s%n",
                        own.priority(),
                        100 * met,
                        own.deepestCm(),
                        Durations.format(own.clearAfter().truncatedTo(ChronoUnit.MINUTES)));
            }
        }
    }
}
