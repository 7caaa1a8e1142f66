package org.arcfleet.program.rows;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.arcfleet.common.MessageWords;

/** Gathers the rows that have one thing in common into one warning, with their numbers. */
public final class RowNotes {
    private static final int MOST_NUMBERS = 200;

    private final Map<List<String>, TreeSet<Integer>> numbers = new LinkedHashMap<>();

    /** The remark follows the numbers, and so must suit one row and several. */
    public void add(RowOrigin origin, String remark) {
        numbers.computeIfAbsent(List.of(origin.file(), origin.kind(), remark), unused -> new TreeSet<>())
                .add(origin.number());
    }

    public List<String> warnings() {
        return numbers.entrySet().stream()
                .map(entry -> entry.getKey().get(0) + ", " + entry.getKey().get(1)
                        + (entry.getValue().size() > 1 ? "s " : " ")
                        + MessageWords.some(
                                entry.getValue().stream().map(String::valueOf).toList(), MOST_NUMBERS) + ": "
                        + entry.getKey().get(2))
                .toList();
    }
}
