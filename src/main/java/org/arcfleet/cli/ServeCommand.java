package org.arcfleet.cli;

import java.util.concurrent.Callable;
import org.arcfleet.cli.serve.Server;
import org.arcfleet.cli.serve.ServerOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description = "Runs the service, with its own PostgreSQL and Kafka unless external ones are configured.",
        footer = {
            "%nEnvironment:",
            "  ARCFLEET_ADMIN_TOKEN        The first token. Default: generated.",
            "  ARCFLEET_DATABASE_URL       jdbc:postgresql://HOST:PORT/DATABASE",
            "  ARCFLEET_DATABASE_USER, ARCFLEET_DATABASE_PASSWORD",
            "  ARCFLEET_KAFKA_ADDRESS      HOST:PORT of one or more brokers",
            "docs/reference/configuration.md lists the rest."
        })
final class ServeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ServerOptions options;

    @Override
    public Integer call() {
        return new Server(
                        options, spec.commandLine().getOut(), spec.commandLine().getErr())
                .run(running -> {});
    }
}
