package org.arcfleet.program.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.common.BadInputException;
import org.arcfleet.program.yaml.ProgramValue;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Command-line flags as values of a study, so that one reader checks both. A flag that is null was not given. */
public final class StudyFlags {
    private final Map<String, Node> values = new LinkedHashMap<>();
    private final List<Node> depots = new ArrayList<>();
    private @Nullable String unassigned;

    /** A key whose value is the flag's text. */
    public StudyFlags plain(String key, @Nullable String text) {
        if (text != null) {
            values.put(key, scalar("--" + key, text));
        }
        return this;
    }

    /** With no file, the fields are attributes of the streets. */
    public StudyFlags today(
            @Nullable String file,
            @Nullable String routeField,
            @Nullable String orderField,
            @Nullable String unassignedWork) {
        if (orderField != null && file == null && routeField == null) {
            throw new BadInputException("--order-field needs today's routes: give --today or --route-field.");
        }
        Map<String, Node> fields = new LinkedHashMap<>();
        if (routeField != null) {
            fields.put(file == null ? "attribute" : "route", scalar("--route-field", routeField));
        }
        if (orderField != null) {
            fields.put("order", scalar("--order-field", orderField));
        }
        Map<String, Node> today =
                file == null ? fields : Map.of("file", scalar("--today", file), "columns", mapping("--today", fields));
        if (!today.isEmpty()) {
            values.put("today", mapping(file == null ? "--route-field" : "--today", today));
        }
        unassigned = unassignedWork;
        return this;
    }

    /** A key whose flag lists pairs, as in 1=2h,2=4h. A value with no key is for {@code all}, unless it stands alone. */
    public StudyFlags pairs(String key, String flag, @Nullable String text) {
        if (text != null && !text.contains("=")) {
            values.put(key, scalar(flag, text));
        } else if (text != null) {
            List<NodeTuple> pairs = new ArrayList<>();
            for (String pair : text.split(",", -1)) {
                int sign = pair.indexOf('=');
                pairs.add(new NodeTuple(
                        scalar(flag, sign < 0 ? "all" : pair.substring(0, sign)),
                        scalar(flag, pair.substring(sign + 1))));
            }
            values.put(key, named(flag, new MappingNode(Tag.MAP, pairs, FlowStyle.FLOW)));
        }
        return this;
    }

    /** A site that moves or is added, as NAME=LON,LAT. The name may be left out where there is a usual one. */
    public StudyFlags depotAt(String verb, String text, @Nullable String usualName) {
        String flag = "--" + verb + "-depot";
        int sign = text.lastIndexOf('=');
        String name = sign < 0 ? usualName : text.substring(0, sign);
        if (name == null) {
            throw new BadInputException(
                    flag + ": the program has several sites, so name one, as in NAME=" + text + ".");
        }
        List<Node> at = Arrays.stream(text.substring(sign + 1).split(",", -1))
                .map(part -> scalar(flag, part))
                .toList();
        depots.add(mapping(
                flag,
                Map.of(
                        verb,
                        scalar(flag, name),
                        verb.equals("move") ? "to" : "at",
                        named(flag, new SequenceNode(Tag.SEQ, at, FlowStyle.FLOW)))));
        return this;
    }

    public StudyFlags closing(String site) {
        depots.add(mapping("--close-depot", Map.of("close", scalar("--close-depot", site))));
        return this;
    }

    void override(Map<String, ProgramValue> study) {
        values.forEach((key, node) -> study.put(key, new ProgramValue("", "", node)));
        if (!depots.isEmpty()) {
            study.put(
                    "depots",
                    new ProgramValue(
                            "", "", named("the depot flags", new SequenceNode(Tag.SEQ, depots, FlowStyle.FLOW))));
        }
        if (unassigned != null) {
            ProgramValue today = study.get("today");
            if (today == null) {
                throw new BadInputException("--unassigned needs today's routes: give --today or --route-field.");
            }
            study.put("today", withUnassigned(today, unassigned));
        }
    }

    private static ProgramValue withUnassigned(ProgramValue today, String choice) {
        Map<String, Node> entries = new LinkedHashMap<>();
        (today.isMapping() ? today.entries() : Map.of("file", today))
                .forEach((key, value) -> entries.put(key, value.node()));
        entries.put("unassigned", scalar("--unassigned", choice));
        return new ProgramValue(today.file(), today.path(), mapping(today.place(), entries));
    }

    private static Node scalar(String flag, String text) {
        return ProgramValue.of(flag, text).node();
    }

    private static Node mapping(String flag, Map<String, Node> entries) {
        List<NodeTuple> pairs = entries.entrySet().stream()
                .map(entry -> new NodeTuple(scalar(flag, entry.getKey()), entry.getValue()))
                .toList();
        return named(flag, new MappingNode(Tag.MAP, pairs, FlowStyle.FLOW));
    }

    /** A value with no line is known in messages by its anchor. */
    private static Node named(String flag, Node node) {
        node.setAnchor(flag);
        return node;
    }
}
