package org.arcfleet.cli.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.arcfleet.common.BadInputException;

/**
 * An instance in a list of benchmarks.
 *
 * @param bestKnown not a number if the list has none
 */
public record ListedInstance(String set, String name, Path file, double bestKnown) {

    /** The instances that have one of these names, or are in a set that has. Files lie relative to the list. */
    public static List<ListedInstance> read(Path list, List<String> names) {
        List<ListedInstance> all = read(list);
        for (String name : names) {
            if (all.stream().noneMatch(listed -> listed.matches(name))) {
                throw new BadInputException(list + " has no set or instance \"" + name + "\". Its sets are "
                        + String.join(
                                ", ",
                                all.stream().map(ListedInstance::set).distinct().toList()) + ".");
            }
        }
        return all.stream()
                .filter(listed -> names.stream().anyMatch(listed::matches))
                .toList();
    }

    private static List<ListedInstance> read(Path list) {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().setTrim(true).get();
        List<ListedInstance> all = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(Files.readString(list).replace("\uFEFF", ""), format)) {
            for (CSVRecord row : parser) {
                all.add(new ListedInstance(
                        row.get("set"),
                        row.get("instance"),
                        list.resolveSibling(row.get("file")),
                        row.get("best_known").isEmpty() ? Double.NaN : Double.parseDouble(row.get("best_known"))));
            }
        } catch (IOException | UncheckedIOException | IllegalArgumentException problem) {
            throw new BadInputException(
                    "cannot read row " + (all.size() + 1) + " of " + list
                            + ", which should be a UTF-8 CSV file with the"
                            + " columns set, instance, file and best_known: " + problem.getMessage(),
                    problem);
        }
        return all;
    }

    private boolean matches(String wanted) {
        String pattern = Pattern.quote(wanted).replace("*", "\\E.*\\Q");
        return set.matches(pattern) || name.matches(pattern);
    }
}
