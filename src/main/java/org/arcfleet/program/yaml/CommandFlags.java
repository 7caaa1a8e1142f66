package org.arcfleet.program.yaml;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Command-line flags as values of a program, so that one reader checks both. Such a value has no line: its anchor holds the
 * flag's name for messages.
 */
public final class CommandFlags {
    private static final List<String> VEHICLE_KEYS = List.of("shift", "capacity");

    private CommandFlags() {}

    /** The program of a preset with one depot and like vehicles. */
    public static ProgramValue program(String preset, String depot, String vehicles, ZoneId zone) {
        var at = new SequenceNode(
                Tag.SEQ,
                Arrays.stream(depot.split(",", -1))
                        .map(part -> value("depot", part))
                        .toList(),
                FlowStyle.FLOW);
        at.setAnchor("--depot");
        Node truck = mapping(Map.of("id", value("vehicles", "truck"), "count", value("vehicles", vehicles)));
        return new ProgramValue(
                "",
                "",
                mapping(Map.of(
                        "preset", value("preset", preset),
                        "zone", value("zone", zone.getId()),
                        "sites", mapping(Map.of("depot", mapping(Map.of("at", at)))),
                        "vehicles", truck)));
    }

    /** Sets these keys in the program, or in each of its vehicles. */
    public static void override(ProgramValue program, Map<String, String> flags) {
        flags.forEach((key, text) -> {
            ProgramValue vehicles = program.entries().get("vehicles");
            List<ProgramValue> targets =
                    !VEHICLE_KEYS.contains(key) ? List.of(program) : vehicles == null ? List.of() : vehicles.items();
            for (ProgramValue target : targets) {
                if (target.node() instanceof MappingNode mapping) {
                    List<NodeTuple> entries = new ArrayList<>(mapping.getValue());
                    entries.removeIf(entry -> entry.getKeyNode() instanceof ScalarNode name
                            && name.getValue().equals(key));
                    entries.add(new NodeTuple(
                            value(key, key), key.equals("targets") ? pairs(key, text) : value(key, text)));
                    mapping.setValue(entries);
                }
            }
        });
    }

    /** Text such as {@code 1=1h,2=2h}, as a mapping. */
    private static Node pairs(String flag, String text) {
        List<NodeTuple> entries = new ArrayList<>();
        for (String pair : text.split(",", -1)) {
            String[] parts = pair.split("=", -1);
            if (parts.length != 2 || parts[0].isBlank() || parts[1].isBlank()) {
                throw ProgramValue.of("--" + flag, text)
                        .refusal("\"" + text + "\" is not a list of priorities and times such as 1=1h,2=2h");
            }
            entries.add(new NodeTuple(value(flag, parts[0]), value(flag, parts[1])));
        }
        var mapping = new MappingNode(Tag.MAP, entries, FlowStyle.FLOW);
        mapping.setAnchor("--" + flag);
        return mapping;
    }

    private static Node value(String flag, String text) {
        return ProgramValue.of("--" + flag, text).node();
    }

    public static boolean isFlag(ProgramValue value) {
        return value.node().getStartMark() == null && value.place().startsWith("--");
    }

    private static Node mapping(Map<String, Node> entries) {
        return new MappingNode(
                Tag.MAP,
                entries.entrySet().stream()
                        .map(entry -> new NodeTuple(value(entry.getKey(), entry.getKey()), entry.getValue()))
                        .toList(),
                FlowStyle.FLOW);
    }
}
