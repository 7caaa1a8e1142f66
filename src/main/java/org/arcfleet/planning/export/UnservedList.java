package org.arcfleet.planning.export;

import static org.arcfleet.planning.export.ValueFormats.escaped;

import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.planning.plan.UnservedEntry;

/** The report's list of what is left out: each reason with its streets, the most important and longest first. */
final class UnservedList {
    private static final int MOST_REASONS = 100;
    private static final int MOST_STREETS = 60;
    private static final String THE_REST = " more in unserved.geojson";

    private UnservedList() {}

    static void write(List<UnservedEntry> unserved, DistanceUnits units, Writer out) throws IOException {
        if (unserved.isEmpty()) {
            return;
        }
        out.write("<h2>Not served</h2>\n");
        List<List<UnservedEntry>> reasons = groups(unserved, UnservedEntry::reason);
        for (List<UnservedEntry> tasks : reasons.subList(0, Math.min(reasons.size(), MOST_REASONS))) {
            out.write("<p class=\"reason\"><b>" + units.distance(metres(tasks)) + ":</b> "
                    + escaped(tasks.get(0).reason()) + "</p>\n<ul class=\"streets\">\n");
            List<List<UnservedEntry>> streets = groups(tasks, UnservedEntry::street);
            for (List<UnservedEntry> street : streets.subList(0, Math.min(streets.size(), MOST_STREETS))) {
                String name = street.get(0).street();
                out.write("<li>" + (name.isEmpty() ? "Unnamed roads" : escaped(name)) + " <small>("
                        + units.distance(metres(street)) + ", priority " + priority(street) + ")</small></li>\n");
            }
            if (streets.size() > MOST_STREETS) {
                out.write("<li>and " + (streets.size() - MOST_STREETS) + THE_REST + "</li>\n");
            }
            out.write("</ul>\n");
        }
        if (reasons.size() > MOST_REASONS) {
            out.write("<p>Reasons: " + (reasons.size() - MOST_REASONS) + THE_REST + ".</p>\n");
        }
    }

    private static List<List<UnservedEntry>> groups(List<UnservedEntry> tasks, Function<UnservedEntry, String> key) {
        record RankedGroup(List<UnservedEntry> tasks, int priority, double metres) {}
        Map<String, List<UnservedEntry>> groups =
                tasks.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
        return groups.values().stream()
                .map(group -> new RankedGroup(group, priority(group), metres(group)))
                .sorted(Comparator.comparingInt(RankedGroup::priority).thenComparingDouble(group -> -group.metres()))
                .map(RankedGroup::tasks)
                .toList();
    }

    private static int priority(List<UnservedEntry> tasks) {
        return tasks.stream().mapToInt(UnservedEntry::priority).min().orElseThrow();
    }

    private static double metres(List<UnservedEntry> tasks) {
        return tasks.stream().mapToDouble(task -> task.line().metres()).sum();
    }
}
