package org.arcfleet.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.arcfleet.common.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code arcfleet} command. Quarkus starts only in the commands that need it. */
@QuarkusMain
@Command(
        name = "arcfleet",
        description = "Plans and dispatches fleets that work along streets.",
        mixinStandardHelpOptions = true,
        version = "arcfleet 0.1.0",
        scope = ScopeType.INHERIT)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ServeCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            InspectCommand.class,
            TownCommand.class,
            YardCommand.class,
            PlanCommand.class,
            CalendarCommand.class,
            DesignCommand.class,
            TradeCommand.class,
            MatchCommand.class,
            FeedCommand.class,
            StormCommand.class,
            SimulateCommand.class,
            SolveCommand.class,
            RotateCommand.class,
            BenchCommand.class,
            CommandLine.HelpCommand.class);

    private static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] arguments) {
        var out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        var err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.exit(run(out, err, arguments));
    }

    /** Reading every command's options takes a tenth of a second, so a command that is named is the only one read. */
    private static CommandLine withCommandsFor(String... arguments) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> arguments.length > 0
                        && command != CommandLine.HelpCommand.class
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        var line = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        // A program may be called "storm", as a subcommand of simulate is.
        return line.setAllowSubcommandsAsOptionParameters(true);
    }

    /** Runs one command and gives its exit code. */
    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        int code = withCommandsFor(arguments)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((problem, unused) -> {
                    err.println("error: " + problem.getMessage());
                    CommandLine.UnmatchedArgumentException.printSuggestions(problem, err);
                    err.println(
                            "See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
                    return BAD_INPUT;
                })
                .setExecutionExceptionHandler((problem, command, parsed) -> {
                    if (problem instanceof BadInputException) {
                        err.println("error: " + problem.getMessage());
                        return BAD_INPUT;
                    }
                    throw problem;
                })
                .execute(arguments);
        out.flush();
        err.flush();
        return code;
    }
}
