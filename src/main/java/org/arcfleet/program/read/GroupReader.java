package org.arcfleet.program.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.arcfleet.program.StreetGroup;
import org.arcfleet.program.yaml.ProgramMapping;
import org.arcfleet.program.yaml.ProgramValue;

/** Reads a program's groups of streets, and works out from their {@code after} keys all that each waits for. */
final class GroupReader {
    private static final int MAX_GROUPS = 50;

    private final Map<String, ProgramMapping> written = new LinkedHashMap<>();
    private final List<String> names;
    private final Map<String, Set<Integer>> earlierThan = new HashMap<>();

    private GroupReader(ProgramValue all) {
        all.entries().forEach((name, value) -> written.put(name, value.fields("where", "after")));
        if (written.size() > MAX_GROUPS) {
            throw all.refusal("a program has at most " + MAX_GROUPS + " groups");
        }
        names = List.copyOf(written.keySet());
    }

    static List<StreetGroup> read(ProgramValue all, ProgramTables tables) {
        var reader = new GroupReader(all);
        return reader.written.entrySet().stream()
                .map(group -> new StreetGroup(
                        group.getKey(),
                        WorkReader.selector(group.getValue().required("where"), tables),
                        reader.earlier(List.of(group.getKey()))))
                .toList();
    }

    /** What the last group of the chain waits for. Each group in the chain comes after the next. */
    private Set<Integer> earlier(List<String> chain) {
        String name = chain.get(chain.size() - 1);
        Set<Integer> known = earlierThan.get(name);
        if (known != null) {
            return known;
        }
        Set<Integer> earlier = new HashSet<>();
        ProgramMapping group = Objects.requireNonNull(written.get(name));
        for (ProgramValue other : group.or("after", List.<ProgramValue>of(), ProgramValue::items)) {
            if (!names.contains(other.text())) {
                throw other.refusal(
                        "no group is called \"" + other.text() + "\". " + ProgramValue.suggestion(other.text(), names));
            }
            List<String> longer = new ArrayList<>(chain);
            longer.add(other.text());
            if (chain.contains(other.text())) {
                throw other.refusal("these groups would wait for each other for ever: "
                        + String.join(" after ", longer.subList(chain.indexOf(other.text()), longer.size())));
            }
            earlier.add(names.indexOf(other.text()));
            earlier.addAll(earlier(longer));
        }
        earlierThan.put(name, Set.copyOf(earlier));
        return Set.copyOf(earlier);
    }
}
