package org.arcfleet.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.arcfleet.cli.serve.DataOption;
import org.arcfleet.cli.serve.StoreMaintenance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "restore", description = "Fills a new data folder, or an empty external database, from a backup.")
final class RestoreCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A file from 'arcfleet backup'.")
    private Path file;

    @Mixin
    private DataOption data;

    @Override
    public Integer call() {
        return new StoreMaintenance(
                        data.path(),
                        spec.commandLine().getOut(),
                        spec.commandLine().getErr())
                .restore(file);
    }
}
