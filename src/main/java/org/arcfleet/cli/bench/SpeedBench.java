package org.arcfleet.cli.bench;

import java.io.PrintWriter;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcfleet.operations.history.SpeedFit;
import org.arcfleet.operations.history.StreetTimes;
import org.arcfleet.operations.history.TurnedInto;
import org.arcfleet.operations.matching.MatchedTracks;
import org.arcfleet.operations.matching.MatchingGraph;
import org.arcfleet.operations.matching.Traversal;
import org.arcfleet.operations.report.MatchFiles;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.tracks.TrackFile;

/** Learns speeds from every second vehicle, and measures how well they predict the others' times. Then the halves change places. */
public final class SpeedBench {
    private static final double STRETCH_SECONDS = 1800;

    private SpeedBench() {}

    public static void run(Network network, TrackFile file, PrintWriter out) {
        var streets = new ProgramStreets(network, MatchFiles.usualProgram(network, ZoneOffset.UTC));
        List<List<Traversal>> tracks =
                List.copyOf(MatchedTracks.of(new MatchingGraph(network), file, Map.of(), streets::workingKmh)
                        .byVehicle()
                        .values());
        out.println(
                "| Learnt from | Stretches of 30 minutes | Mean error, default speeds | Mean error, learnt speeds | Error of the sum, default | Error of the sum, learnt |");
        out.println("|---|--:|--:|--:|--:|--:|");
        for (int learning = 0; learning < 2; learning++) {
            List<List<TurnedInto>> stretches =
                    TurnedInto.stretches(network, half(tracks, 1 - learning), TurnedInto::seconds, STRETCH_SECONDS);
            List<List<TurnedInto>> whole =
                    List.of(stretches.stream().flatMap(List::stream).toList());
            StreetTimes learnt = new SpeedFit(streets, half(tracks, learning)).times();
            out.printf(
                    Locale.ROOT,
                    "| The %s vehicles | %d | %.1f%% | %.1f%% | %.1f%% | %.1f%% |%n",
                    learning == 0 ? "odd" : "even",
                    stretches.size(),
                    percentError(StreetTimes.of(streets), stretches),
                    percentError(learnt, stretches),
                    percentError(StreetTimes.of(streets), whole),
                    percentError(learnt, whole));
        }
    }

    private static List<List<Traversal>> half(List<List<Traversal>> tracks, int which) {
        return IntStream.range(0, tracks.size())
                .filter(index -> index % 2 == which)
                .mapToObj(tracks::get)
                .toList();
    }

    private static double percentError(StreetTimes times, List<List<TurnedInto>> stretches) {
        return 100
                * stretches.stream()
                        .mapToDouble(stretch -> Math.abs(times.seconds(stretch)
                                        / stretch.stream()
                                                .mapToDouble(TurnedInto::seconds)
                                                .sum()
                                - 1))
                        .average()
                        .orElse(Double.NaN);
    }
}
