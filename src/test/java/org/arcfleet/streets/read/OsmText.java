package org.arcfleet.streets.read;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.layers.ReadOptions;

/**
 * Writes a small OpenStreetMap file. Its nodes are the letters of a drawing, with ids from 1 for A. Ways are numbered
 * from 1 as they are added, and are residential unless their tags say otherwise.
 */
public final class OsmText {
    private final Sketch drawing;
    private final List<String> objects = new ArrayList<>();
    private final List<String> ways = new ArrayList<>();
    private final String[] nodes = new String[26];

    public OsmText(String letters) {
        drawing = Sketch.of(letters);
        letters.chars().filter(Character::isUpperCase).forEach(letter -> node(Character.toString(letter)));
    }

    /** Each tag is {@code key=value}. */
    public OsmText node(String letter, String... tags) {
        return nodeAt(letter, letter, tags);
    }

    public OsmText nodeAt(String letter, String placeOf, String... tags) {
        LonLat at = drawing.at(placeOf);
        nodes[id(letter) - 1] =
                "<node id='" + id(letter) + "' lon='" + at.lon() + "' lat='" + at.lat() + "'>" + tags(tags) + "</node>";
        return this;
    }

    public OsmText way(String letters, String... tags) {
        ways.add(letters);
        String refs = letters.chars()
                .mapToObj(letter -> "<nd ref='" + id(Character.toString(letter)) + "'/>")
                .collect(Collectors.joining());
        return raw("<way id='" + ways.size() + "'>" + refs + tags("highway=residential") + tags(tags) + "</way>");
    }

    /** The members are the from way, the via node or ways, and the to way, by their letters: "AB B BC". */
    public OsmText restriction(String members, String... tags) {
        String[] parts = members.split(" ", -1);
        var xml = new StringBuilder("<relation id='" + objects.size() + "'>");
        for (int i = 0; i < parts.length; i++) {
            xml.append("<member role='" + (i == 0 ? "from" : i == parts.length - 1 ? "to" : "via") + "' ")
                    .append(
                            parts[i].length() == 1
                                    ? "type='node' ref='" + id(parts[i])
                                    : "type='way' ref='" + (ways.indexOf(parts[i]) + 1))
                    .append("'/>");
        }
        return raw(xml + tags("type=restriction") + tags(tags) + "</relation>");
    }

    public OsmText raw(String xml) {
        objects.add(xml);
        return this;
    }

    /** The objects come in no order, so every test also shows that the order does not matter. */
    public String xml() {
        List<String> all = new ArrayList<>(objects);
        for (String node : nodes) {
            all.add(node == null ? "" : node);
        }
        Collections.shuffle(all, new Random(1));
        return "<osm version='0.6'>\n" + String.join("\n", all) + "\n</osm>\n";
    }

    public NetworkImport read() {
        return read(xml().getBytes(StandardCharsets.UTF_8));
    }

    public Network including(String extras) {
        return NetworkReader.read(
                        new ByteArrayInputStream(xml().getBytes(StandardCharsets.UTF_8)),
                        "town.osm",
                        new ReadOptions(Map.of("include", extras)))
                .network();
    }

    public static NetworkImport read(byte[] file) {
        return NetworkReader.read(new ByteArrayInputStream(file), "town.osm");
    }

    /** The letters of every point of each segment. */
    List<String> segments() {
        return read().network().segments().stream()
                .map(segment -> letters(segment.line().points()))
                .toList();
    }

    /** The letters of the junctions along each banned path. */
    List<String> bans() {
        Network network = read().network();
        return network.bannedPaths().stream()
                .map(path -> drawing.letterAt(network.line(path.get(0)).first())
                        + letters(path.stream()
                                .map(arc -> network.line(arc).last())
                                .toList()))
                .toList();
    }

    List<Finding.Type> findings() {
        return read().report().findings().stream().map(Finding::type).toList();
    }

    public LonLat at(String letter) {
        return drawing.at(letter);
    }

    private String letters(List<LonLat> points) {
        return points.stream().map(drawing::letterAt).collect(Collectors.joining());
    }

    private static int id(String letter) {
        return letter.charAt(0) - 'A' + 1;
    }

    private static String tags(String... tags) {
        var xml = new StringBuilder();
        for (String tag : tags) {
            if (!tag.isEmpty()) {
                xml.append("<tag k='" + tag.replaceFirst("=", "' v='") + "'/>");
            }
        }
        return xml.toString();
    }
}
