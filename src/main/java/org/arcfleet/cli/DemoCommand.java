package org.arcfleet.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.arcfleet.cli.demo.Demo;
import org.arcfleet.cli.demo.DemoScenario;
import org.arcfleet.cli.serve.Server;
import org.arcfleet.cli.serve.ServerOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Runs the service, loads a town, sends events through Kafka, starts a storm, and simulates it.")
final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--network", paramLabel = "FILE", description = "A map to use instead of the generated town.")
    private @Nullable Path network;

    @Mixin
    private ServerOptions options;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        // First, so that a bad map is refused before anything starts.
        DemoScenario scenario = network == null ? DemoScenario.ofGeneratedTown() : DemoScenario.of(network);
        return new Server(options.withAllRoles(), out, err)
                .run(running -> new Demo(scenario, running, out, err).play());
    }
}
