package org.arcfleet.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.town.DemoYard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "yard",
        description = "Writes a made-up cattle yard, with its pens and a feed program, to try the preset feed on.")
final class YardCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder for yard.osm, pens.csv and feed.yaml.")
    private Path out;

    @Option(names = "--seed", paramLabel = "N", description = "Deals out the feeds, rations and mealtimes. Default: 1")
    private long seed = 1;

    @Override
    public void run() {
        var yard = new DemoYard();
        try {
            Files.createDirectories(out);
            Files.writeString(out.resolve("yard.osm"), yard.osmXml());
            Files.writeString(out.resolve("pens.csv"), yard.pensCsv(seed));
            Files.writeString(out.resolve("feed.yaml"), yard.program());
        } catch (IOException problem) {
            throw new BadInputException("cannot write the yard to " + out + ": " + problem.getMessage(), problem);
        }
        spec.commandLine()
                .getOut()
                .println("Plan it with: arcfleet plan " + out.resolve("yard.osm") + " --program "
                        + out.resolve("feed.yaml") + " --out " + out.resolve("plan"));
    }
}
