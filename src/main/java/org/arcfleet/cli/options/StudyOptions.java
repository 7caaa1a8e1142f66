package org.arcfleet.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.arcfleet.program.Program;
import org.arcfleet.program.Study;
import org.arcfleet.program.read.StudyFlags;
import org.arcfleet.program.read.StudyReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A study from a file or from flags. Flags that are given with a file override it. */
public final class StudyOptions {
    @Option(names = "--study", paramLabel = "FILE", description = "A study in YAML or JSON.")
    private @Nullable Path file;

    @Option(
            names = "--today",
            paramLabel = "FILE",
            description = "Today's routes: a table of streets, a layer of zones or lines, or a GPS log.")
    private @Nullable Path today;

    @Option(
            names = "--route-field",
            paramLabel = "NAME",
            description = "The field that names the route: of --today, or without that, of the network's streets.")
    private @Nullable String routeField;

    @Option(
            names = "--order-field",
            paramLabel = "NAME",
            description = "The field that numbers each route's streets in the order in which they are driven.")
    private @Nullable String orderField;

    @Option(
            names = "--unassigned",
            paramLabel = "nearest|omit",
            description = "What becomes of work that no route of today has. Default: nearest.")
    private @Nullable String unassigned;

    @Option(
            names = "--targets",
            paramLabel = "1=90m-2h,...",
            description = "How long the routes of each class should take; or casper, for Indiana's ranges.")
    private @Nullable String targets;

    @Option(
            names = "--continuity",
            paramLabel = "WEIGHT",
            description = "How hard routes keep to one class: true, false or a number. Default with targets: 1/3.")
    private @Nullable String continuity;

    @Option(
            names = "--service-level",
            paramLabel = "6h|1=2h,all=6h",
            description = "When the work must be done. Default: within the shift.")
    private @Nullable String serviceLevel;

    @Option(
            names = "--fleet",
            paramLabel = "2-8|4,6,8|none",
            description = "The sizes of fleet for the curve. Default: from half of today's to twice it.")
    private @Nullable String fleet;

    @Option(names = "--move-depot", paramLabel = "[NAME=]LON,LAT", description = "Tries a site at another place.")
    private List<String> moved = new ArrayList<>();

    @Option(names = "--close-depot", paramLabel = "NAME", description = "Tries the work without a site.")
    private List<String> closed = new ArrayList<>();

    @Option(names = "--add-depot", paramLabel = "[NAME=]LON,LAT", description = "Tries one more depot.")
    private List<String> added = new ArrayList<>();

    @Option(names = "--compactness", paramLabel = "WEIGHT", description = "For new routes, in place of the program's.")
    private @Nullable String compactness;

    public Study study(Program program, ProgramOptions programOptions) {
        var flags = new StudyFlags()
                .today(today == null ? null : today.toAbsolutePath().toString(), routeField, orderField, unassigned)
                .pairs("targets", "--targets", targets)
                .pairs("serviceLevel", "--service-level", serviceLevel)
                .plain("continuity", continuity)
                .plain("fleet", fleet)
                .plain("compactness", compactness);
        String onlySite = program.sites().size() == 1 ? program.sites().get(0).name() : null;
        moved.forEach(place -> flags.depotAt("move", place, onlySite));
        closed.forEach(flags::closing);
        added.forEach(place -> flags.depotAt("add", place, "new-depot"));
        return file == null
                ? StudyReader.read(new byte[0], "the study", flags, programOptions.filesBeside(Path.of("")))
                : StudyReader.read(
                        ProgramOptions.bytes(file, "study"), file.toString(), flags, programOptions.filesBeside(file));
    }
}
