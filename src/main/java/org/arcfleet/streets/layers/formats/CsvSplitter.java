package org.arcfleet.streets.layers.formats;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits text into lines of cells, at whichever separator gives the most even table. */
final class CsvSplitter {
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');
    private static final int SAMPLE_LINES = 60;

    /** Excel's way of naming the separator. It does not show that line. */
    private static final Pattern DECLARED = Pattern.compile("\"?sep=(\\S|\t)\"?(\r\n|\r|\n)", Pattern.CASE_INSENSITIVE);

    private CsvSplitter() {}

    /** Empty lines are kept, so that a line's index tells its row number. */
    static List<List<String>> lines(String whole, SourceFile source) {
        Matcher declared = DECLARED.matcher(whole);
        boolean says = declared.lookingAt() && !declared.group(1).equals("\"");
        String text = (says ? whole.substring(declared.end()) : whole).replace("\r\r\n", "\n");
        char separator = says ? declared.group(1).charAt(0) : likeliest(text);
        List<List<String>> lines = new ArrayList<>();
        try (CSVParser parser = parser(text, separator)) {
            for (CSVRecord line : parser) {
                source.countRow(line.size());
                lines.add(line.toList());
            }
        } catch (IOException | UncheckedIOException problem) {
            throw source.refusal(
                    "row " + (lines.size() + 1),
                    "a quotation mark is opened and not closed. The file may be cut short");
        }
        return lines;
    }

    private static CSVParser parser(String text, char separator) throws IOException {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .setTrailingData(true)
                .get()
                .parse(new StringReader(text));
    }

    /** A comma comes last, since numbers and geometry are full of them. */
    private static char likeliest(String text) {
        char best = ',';
        double most = 0;
        for (char separator : SEPARATORS) {
            double evenness = evenness(text, separator);
            if (evenness > most) {
                best = separator;
                most = evenness;
            }
        }
        return best;
    }

    /** How many lines have the commonest number of cells, of two or more, with a little more for a wider table. */
    private static double evenness(String text, char separator) {
        Map<Integer, Integer> linesByWidth = new HashMap<>();
        try (CSVParser parser = parser(text, separator)) {
            parser.stream()
                    .limit(SAMPLE_LINES)
                    .filter(line -> line.size() > 1)
                    .forEach(line -> linesByWidth.merge(line.size(), 1, Integer::sum));
        } catch (IOException | UncheckedIOException unevenQuotes) {
            // The lines before it count.
        }
        return linesByWidth.entrySet().stream()
                .mapToDouble(width -> width.getValue() * (2 - 1.0 / width.getKey()))
                .max()
                .orElse(0);
    }
}
