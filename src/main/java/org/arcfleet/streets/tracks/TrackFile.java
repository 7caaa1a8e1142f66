package org.arcfleet.streets.tracks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The tracks of one file.
 *
 * @param unreadRows how many rows have no time or no position
 * @param notes which columns were used, and what was taken for granted
 */
public record TrackFile(List<VehicleTrack> tracks, int unreadRows, List<String> notes) {

    /** Several files as one, with a vehicle's fixes from all of them in one track. */
    public static TrackFile joined(List<TrackFile> files) {
        Map<String, List<Fix>> fixes = new TreeMap<>();
        files.forEach(
                file -> file.tracks.forEach(track -> fixes.computeIfAbsent(track.vehicle(), unused -> new ArrayList<>())
                        .addAll(track.fixes())));
        fixes.values().forEach(own -> own.sort(Comparator.comparing(Fix::time)));
        return new TrackFile(
                fixes.entrySet().stream()
                        .map(own -> new VehicleTrack(own.getKey(), own.getValue()))
                        .toList(),
                files.stream().mapToInt(TrackFile::unreadRows).sum(),
                files.stream().flatMap(file -> file.notes.stream()).toList());
    }
}
