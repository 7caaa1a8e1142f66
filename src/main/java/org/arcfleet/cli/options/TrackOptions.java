package org.arcfleet.cli.options;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.layers.formats.LayerReader;
import org.arcfleet.streets.read.NetworkReader;
import org.arcfleet.streets.tracks.TrackFile;
import org.arcfleet.streets.tracks.TrackReader;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A network and track files, which share the flag for their options. */
public final class TrackOptions {
    /** Before an option that any file takes, this makes it the tracks'. */
    private static final String OF_TRACKS = "track.";

    @Parameters(index = "0", paramLabel = "NETWORK", description = MapOptions.FORMATS)
    private Path map;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "TRACK",
            description =
                    "A table with a vehicle, a time and a position in each row, GPX or GeoJSON. docs/setup/tracks.md lists their options.")
    private List<Path> files;

    @Mixin
    private MapOptions mapOptions;

    public Network network() {
        Map<String, String> own = new TreeMap<>(given());
        own.keySet().retainAll(NetworkReader.OPTIONS);
        return mapOptions.read(map, new ReadOptions(own)).network();
    }

    public TrackFile tracks() {
        return TrackFile.joined(files.stream()
                .map(file ->
                        TrackReader.read(LayerReader.read(file, String.valueOf(file.getFileName()), ofTracks(), false)))
                .toList());
    }

    public ZoneId zone() {
        return TrackReader.zoneOf(ofTracks());
    }

    private ReadOptions ofTracks() {
        Map<String, String> own = new TreeMap<>();
        given().forEach((key, value) -> {
            if (!NetworkReader.OPTIONS.contains(key)) {
                own.put(key.replace(OF_TRACKS, ""), value);
            }
        });
        return new ReadOptions(own);
    }

    private Map<String, String> given() {
        List<String> known = new ArrayList<>(NetworkReader.OPTIONS);
        known.addAll(TrackReader.OPTIONS);
        ReadOptions.OF_FILES.forEach(key -> known.add(OF_TRACKS + key));
        return mapOptions.options(known).values();
    }
}
