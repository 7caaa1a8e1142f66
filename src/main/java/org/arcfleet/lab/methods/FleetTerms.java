package org.arcfleet.lab.methods;

import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.lab.formats.ProblemVariant;
import org.jspecify.annotations.Nullable;

/**
 * What a user asks of the fleet, beyond the file.
 *
 * @param depots a number of depots, or the names of several with commas between them
 * @param vehicles the most routes
 * @param longest whether the longest route counts, and not the total
 */
public record FleetTerms(@Nullable String depots, @Nullable Integer vehicles, boolean longest) {
    /** The file's problem as it stands. */
    public static final FleetTerms NONE = new FleetTerms(null, null, false);

    private static final int MOST_DEPOTS = 100;
    private static final int MOST_VEHICLES = 10_000;

    /** The problem under these terms. */
    public LinkProblem on(LinkProblem file) {
        if (equals(NONE)) {
            return file;
        }
        if (file.isPeriodic() || (depots != null && (file.variant().turns() != null || file.hasWindows()))) {
            throw new BadInputException(
                    "a periodic file takes none of --depots, --vehicles and --objective, and a file with turns or windows no --depots.");
        }
        if (depots != null
                && (vehicles != null || longest || (file.isCapacitated() && file.maxRoutes() < Integer.MAX_VALUE))) {
            throw new BadInputException(
                    "with --depots, each has as many vehicles as it needs. Leave out --vehicles and --objective, and any limit on vehicles in the file.");
        }
        if (longest && (vehicles == null || file.hasWindows())) {
            throw new BadInputException(
                    "--objective longest needs the number of --vehicles, and a file with no windows.");
        }
        if (vehicles != null && (vehicles < 1 || vehicles > MOST_VEHICLES)) {
            throw new BadInputException("--vehicles is from 1 to " + MOST_VEHICLES + ".");
        }
        List<Integer> bases = depots == null ? List.of() : depotsOf(depots, file);
        int start = !bases.isEmpty()
                ? bases.get(0)
                : longest && file.depot() == LinkProblem.NO_DEPOT ? firstNode(file) : file.depot();
        return file.with(file.requiredNodes(), start, file.capacity(), vehicles == null ? Integer.MAX_VALUE : vehicles)
                .with(new ProblemVariant(List.of(), file.variant().turns(), bases, longest));
    }

    /** The published problems leave from the node called 1. */
    private static int firstNode(LinkProblem file) {
        return file.nodes().contains("1") ? file.nodes().indexOf("1") : file.usualStart();
    }

    private static List<Integer> depotsOf(String text, LinkProblem file) {
        List<String> names = text.contains(",") ? List.of(text.split(",", -1)) : spreadOver(text.strip(), file);
        if (names.size() > MOST_DEPOTS) {
            throw new BadInputException("--depots names at most " + MOST_DEPOTS + " nodes.");
        }
        return names.stream()
                .map(name -> TourTerms.node(file, "--depots", name))
                .distinct()
                .toList();
    }

    /** Node 1, and the others at equal steps up to the highest number (Kansou and Yassine). */
    private static List<String> spreadOver(String number, LinkProblem file) {
        int count = number.matches("\\d{1,3}") ? Integer.parseInt(number) : 0;
        if (count < 1
                || count > Math.min(MOST_DEPOTS, file.nodes().size())
                || !file.nodes().stream().allMatch(name -> name.matches("\\d{1,9}"))) {
            throw new BadInputException(
                    "--depots is a list of nodes, such as north,south. If the file's nodes are numbers, it may also be a count from 1 to "
                            + Math.min(MOST_DEPOTS, file.nodes().size()) + ".");
        }
        int highest = file.nodes().stream().mapToInt(Integer::parseInt).max().orElse(0);
        return IntStream.range(0, count)
                .mapToObj(depot -> String.valueOf(depot == 0 ? 1 : depot * (highest / (count - 1))))
                .toList();
    }
}
