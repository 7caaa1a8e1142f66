package org.arcfleet.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.arcfleet.cli.options.MapOptions;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.corrections.CorrectionOutcome;
import org.arcfleet.streets.corrections.Suggestion;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.gis.FieldUse;
import org.arcfleet.streets.match.AddressBook;
import org.arcfleet.streets.match.StreetMatcher;
import org.arcfleet.streets.read.ImportReport;
import org.arcfleet.streets.read.LayerReport;
import org.arcfleet.streets.read.NetworkChanges;
import org.arcfleet.streets.read.NetworkImport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "inspect", description = "Reports a map's size, its connectivity, and its bad data with the places.")
final class InspectCommand implements Callable<Integer> {
    private static final int EXAMPLES = 3;
    private static final int MOST_FIELDS = 100;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NETWORK", description = MapOptions.FORMATS)
    private Path network;

    @Mixin
    private MapOptions mapOptions;

    @Option(
            names = "--previous",
            paramLabel = "NETWORK",
            description = "An earlier version of the map, to report what has changed since.")
    private @Nullable Path previous;

    @Option(names = "--json", description = "Print the report as JSON, with up to 1,000 findings of each type.")
    private boolean json;

    @Option(
            names = "--suggest",
            paramLabel = "FILE",
            description = "Write the likely corrections there, to look over and give to --corrections.")
    private @Nullable Path suggestions;

    @Option(
            names = "--find",
            paramLabel = "ADDRESS",
            description = "In place of the report, say where a house is, such as \"12 Main St\".")
    private @Nullable String address;

    @Override
    public Integer call() throws JsonProcessingException {
        if (address != null) {
            find(address);
            return 0;
        }
        NetworkImport imported = mapOptions.read(network).withReport();
        ImportReport report = (previous == null
                        ? imported
                        : imported.after(mapOptions.read(previous).network()))
                .report();
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(report));
        } else {
            printFigures(report, out);
            printFindings(report, out);
            printCorrections(report, out);
        }
        if (suggestions != null) {
            write(Objects.requireNonNull(report.suggestions()), suggestions);
        }
        return 0;
    }

    private void find(String house) {
        Network streets = mapOptions.read(network).network();
        AddressBook book = new StreetMatcher(streets).addresses();
        AddressBook.FoundAddress found =
                book.find(house).orElseThrow(() -> new BadInputException(book.whyUnknown(house)));
        spec.commandLine()
                .getOut()
                .println(DesignSummary.plain(found.label() + " is at " + found.at() + ", on the "
                        + (found.right() ? "right" : "left") + " of the segment "
                        + streets.segments().get(found.segment()).id()));
    }

    private static void write(List<Suggestion> likely, Path file) {
        ObjectNode collection = JsonNodeFactory.instance.objectNode().put("type", "FeatureCollection");
        ArrayNode features = collection.putArray("features");
        for (Suggestion suggestion : likely) {
            JsonNode feature = suggestion.correction().deepCopy();
            feature.withObjectProperty("properties")
                    .put("summary", suggestion.summary())
                    .put("servableMetres", suggestion.servableMetres());
            features.add(feature);
        }
        try {
            Files.writeString(file, collection.toString());
        } catch (IOException problem) {
            throw new BadInputException("--suggest: cannot write " + file + ".", problem);
        }
    }

    private static void printCorrections(ImportReport report, PrintWriter out) {
        List<CorrectionOutcome> corrections = Objects.requireNonNull(report.corrections());
        if (!corrections.isEmpty()) {
            out.printf(
                    Locale.ROOT,
                    "%nCorrections: %,d of %,d fit the map.%n",
                    corrections.stream().filter(each -> each.problem() == null).count(),
                    corrections.size());
            corrections.stream()
                    .filter(each -> each.problem() != null)
                    .forEach(each -> out.println(DesignSummary.plain("  " + each.summary()
                            + (each.at() == null ? "" : " at " + each.at()) + ": " + each.problem())));
        }
        List<Suggestion> likely = Objects.requireNonNull(report.suggestions());
        if (!likely.isEmpty()) {
            out.printf(
                    Locale.ROOT,
                    "%nLikely corrections: %,d, by the length that each would make servable. --suggest FILE writes them.%n",
                    likely.size());
            likely.stream()
                    .limit(EXAMPLES)
                    .forEach(each -> out.println(DesignSummary.plain(String.format(
                            Locale.ROOT, "  %,8d m  %-24s %s", each.servableMetres(), each.at(), each.summary()))));
        }
    }

    private void printFigures(ImportReport report, PrintWriter out) {
        out.printf(Locale.ROOT, "%s (%s)%n", network.getFileName(), report.format());
        out.printf(
                Locale.ROOT,
                "  Streets       %,.1f km in %,d segments, with %,d junctions%n",
                report.km(),
                report.segments(),
                report.junctions());
        out.printf(
                Locale.ROOT,
                "  Connected     %,.1f km (%.1f%%) can be reached and left legally%n",
                report.connectedKm(),
                report.km() == 0 ? 0 : 100 * report.connectedKm() / report.km());
        if (Objects.requireNonNullElse(report.footwayKm(), 0.0) > 0) {
            out.printf(Locale.ROOT, "  Footways      %,.1f km of paths and sidewalks%n", report.footwayKm());
        }
        out.printf(Locale.ROOT, "  One-way       %,.1f km%n", report.oneWayKm());
        out.printf(Locale.ROOT, "  Banned turns  %,d%n", report.bannedTurns());
        out.printf("  Traffic       keeps %s%n", report.drivingSide());
        out.printf("  Center        %s%n", report.center());
        NetworkChanges changes = report.changes();
        if (changes != null) {
            out.printf(
                    Locale.ROOT,
                    "  Changes       %,d segments are unchanged, %,d changed, %,d new, and %,d gone%n",
                    changes.unchanged(),
                    changes.changed(),
                    changes.added(),
                    changes.removed());
        }
        if (report.layer() != null) {
            out.println();
            printLayer(report.layer(), out);
        }
        report.warnings().forEach(warning -> out.println("warning: " + DesignSummary.plain(warning)));
    }

    static void printLayer(LayerReport layer, PrintWriter out) {
        out.println("How the layer was read. --option KEY=VALUE overrules it.");
        Stream.concat(Stream.of(new FieldUse("crs", null, layer.crs())), layer.recognised().stream())
                .filter(use -> use.field() != null || !use.meaning().isEmpty())
                .map(use -> String.format(
                        "  %-12s  %s%s", use.role(), use.field() == null ? "" : use.field() + ": ", use.meaning()))
                .forEach(line -> out.println(line.replaceAll("\\p{Cc}", " ")));
        if (!layer.unused().isEmpty()) {
            out.printf(
                    "  %-12s  %s. A program's rules can still choose streets by them.%n",
                    "not used", DesignSummary.plain(MessageWords.some(layer.unused(), MOST_FIELDS)));
        }
    }

    private static void printFindings(ImportReport report, PrintWriter out) {
        if (report.findings().isEmpty()) {
            out.printf("%nNo bad data was found.%n");
        }
        for (Finding.Type type : Finding.Type.values()) {
            int count = report.findingCounts().getOrDefault(type.code(), 0);
            if (count == 0) {
                continue;
            }
            out.printf(Locale.ROOT, "%n%s: %,d. %s%n", type.title(), count, type.consequence());
            List<Finding> examples = report.findings().stream()
                    .filter(finding -> finding.type() == type)
                    .limit(EXAMPLES)
                    .toList();
            examples.forEach(finding -> out.println(line(finding)));
            if (count > examples.size()) {
                out.printf(Locale.ROOT, "  and %,d more (see --json)%n", count - examples.size());
            }
        }
    }

    /** Control characters in a map's text must not reach the terminal. */
    private static String line(Finding finding) {
        return String.format(
                        "  %-18s %-24s %s",
                        finding.source() == null ? "" : finding.source(),
                        finding.at() == null ? "" : finding.at(),
                        finding.detail().replaceAll("\\p{Cc}", " "))
                .stripTrailing();
    }
}
