package org.arcfleet.cli.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.tracks.TrackFile;

/**
 * Runs GraphHopper's matcher in a process of its own, since it is no part of Arcfleet. It gets the same graph, as an OpenStreetMap file
 * with one way for each segment. It has no word for a guess, so all of its path counts as credit.
 */
record GraphHopperPeer(Network network, Path jars) {
    private static final String DRIVER = "GraphHopperDriver.java";

    MatchBench.MatchRun match(TrackFile tracks) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("arcfleet-match");
        try (InputStream driver = Objects.requireNonNull(GraphHopperPeer.class.getResourceAsStream(DRIVER))) {
            Files.copy(driver, folder.resolve(DRIVER));
            Files.writeString(folder.resolve("map.osm"), osm());
            Files.write(
                    folder.resolve("fixes.txt"),
                    IntStream.range(0, tracks.tracks().size())
                            .boxed()
                            .flatMap(index -> tracks.tracks().get(index).fixes().stream()
                                    .map(fix -> index + " " + fix.at().lon() + " "
                                            + fix.at().lat()))
                            .toList());
            int code = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-cp",
                            jars.toAbsolutePath() + "/*",
                            DRIVER)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log.txt").toFile())
                    .start()
                    .waitFor();
            if (code != 0) {
                throw new BadInputException("GraphHopper failed. Does " + jars + " hold its jars? "
                        + Files.readString(folder.resolve("log.txt")));
            }
            List<String> lines = Files.readAllLines(folder.resolve("arcs.txt"));
            Map<String, List<Arc>> path = new HashMap<>();
            for (String line : lines.subList(1, lines.size())) {
                int[] numbers = Stream.of(line.split(" ", -1))
                        .mapToInt(Integer::parseInt)
                        .toArray();
                path.computeIfAbsent(tracks.tracks().get(numbers[0]).vehicle(), unused -> new ArrayList<>())
                        .add(new Arc(numbers[1] - 1, numbers[2] == 1));
            }
            return new MatchBench.MatchRun(path, path, Double.parseDouble(lines.get(0)));
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private String osm() {
        var nodes = new StringBuilder("<?xml version=\"1.0\"?>\n<osm version=\"0.6\">\n");
        var ways = new StringBuilder();
        long last = network.junctionCount();
        for (int junction = 0; junction < last; junction++) {
            nodes.append(node(junction + 1, network.junction(junction)));
        }
        for (int index = 0; index < network.segments().size(); index++) {
            Segment segment = network.segments().get(index);
            ways.append("<way id=\"" + (index + 1) + "\"><nd ref=\"" + (segment.from() + 1) + "\"/>");
            for (int point = 1; point < segment.line().size() - 1; point++) {
                nodes.append(node(++last, segment.line().point(point)));
                ways.append("<nd ref=\"" + last + "\"/>");
            }
            String oneWay = !segment.allows(false) ? "yes" : segment.allows(true) ? "no" : "-1";
            ways.append("<nd ref=\"" + (segment.to() + 1) + "\"/><tag k=\"highway\" v=\""
                    + segment.roadClass().name().toLowerCase(Locale.ROOT) + "\"/><tag k=\"oneway\" v=\"" + oneWay
                    + "\"/></way>\n");
        }
        return nodes.append(ways).append("</osm>\n").toString();
    }

    private static String node(long id, LonLat at) {
        return "<node id=\"" + id + "\" lon=\"" + at.lon() + "\" lat=\"" + at.lat() + "\"/>\n";
    }
}
