package org.arcfleet.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.arcfleet.cli.options.MapOptions;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.ProcessClock;
import org.arcfleet.events.Event;
import org.arcfleet.events.feeds.FeedUpload;
import org.arcfleet.events.feeds.UploadedFeed;
import org.arcfleet.planning.export.ValueFormats;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.match.StreetMatcher;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "feed",
        sortOptions = false,
        description = "Shows what each entry of a feed of closures or requests means on a map.")
final class FeedCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "NETWORK", description = MapOptions.FORMATS)
    private Path map;

    @Parameters(
            index = "1",
            paramLabel = "FEED",
            description = "A file of WZDx, Open311, Waze CIFS, Open511 or DATEX II.")
    private Path file;

    @Mixin
    private MapOptions mapOptions;

    @Option(names = "--out", paramLabel = "FILE", description = "Write its events there, for plan --events.")
    private @Nullable Path out;

    @Override
    public Integer call() {
        byte[] content = MapOptions.bytes(file);
        Network network = mapOptions.read(map).network();
        var matcher = new StreetMatcher(network);
        var upload = new FeedUpload(
                UploadedFeed.read(content, matcher),
                new FeedUpload.FeedTarget("/feeds/file", null, network, matcher, "any", null),
                List.of(),
                id -> true,
                ProcessClock.get().instant());
        PrintWriter to = spec.commandLine().getOut();
        for (FeedUpload.Line line : upload.lines) {
            to.println(DesignSummary.plain(String.format(
                    "%-10s %s: %s",
                    ValueFormats.word(line.outcome()),
                    line.id(),
                    line.segments().isEmpty()
                            ? line.reason()
                            : ValueFormats.count(line.segments().size(), "segment")
                                    + (line.reason() == null ? "" : ". " + line.reason()))));
        }
        to.println("Entries    " + upload.lines.size()
                + upload.counts().entrySet().stream()
                        .map(count -> ", " + count.getValue() + " " + count.getKey())
                        .collect(Collectors.joining()));
        if (out != null) {
            try {
                Files.write(out, upload.events.stream().map(Event::json).toList());
            } catch (IOException problem) {
                throw new BadInputException("--out: cannot write " + out + ".", problem);
            }
        }
        return 0;
    }
}
