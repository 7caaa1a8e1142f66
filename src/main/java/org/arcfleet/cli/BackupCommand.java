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

@Command(name = "backup", description = "Writes the whole database to a file, whether or not the service is running.")
final class BackupCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The file to write.")
    private Path file;

    @Mixin
    private DataOption data;

    @Override
    public Integer call() {
        return new StoreMaintenance(
                        data.path(),
                        spec.commandLine().getOut(),
                        spec.commandLine().getErr())
                .backUp(file);
    }
}
