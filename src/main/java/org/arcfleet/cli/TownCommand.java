package org.arcfleet.cli;

import java.nio.charset.StandardCharsets;
import org.arcfleet.streets.town.DemoTown;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "town",
        description = "Prints the demo's made-up town as OpenStreetMap XML, to try the other commands on.")
final class TownCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        spec.commandLine().getOut().print(new String(DemoTown.osmXml(), StandardCharsets.UTF_8));
    }
}
