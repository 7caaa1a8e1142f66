package org.arcfleet.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcfleet.common.MessageValue.OrdinalValue;
import org.arcfleet.common.MessageValue.StatedLength;
import org.junit.jupiter.api.Test;

class CodedMessageTest {
    private static final ResourceBundle ENGLISH = ResourceBundle.getBundle("org.arcfleet.common.messages", Locale.ROOT);

    @Test
    void convertsDistancesAndLeavesNamesAlone() {
        var message = CodedMessage.of(
                "unserved.pinned",
                MessageValue.text("Joe's {0} 5 km"),
                CodedMessage.of("unserved.noStreet", new StatedLength(33)));

        assertThat(message.english()).startsWith("It is pinned to Joe's {0} 5 km. No street is within 33 m of");
        assertThat(message.in(DistanceUnits.MILES))
                .startsWith("It is pinned to Joe's {0} 5 km. No street is within 110 ft of");
    }

    @Test
    void writesOrdinals() {
        assertThat(Stream.of(1, 2, 3, 4, 11, 12, 21).map(place -> new OrdinalValue(place).in(DistanceUnits.KM)))
                .containsExactly("1st", "2nd", "3rd", "4th", "11th", "12th", "21st");
    }

    /** A single apostrophe would vanish from the text, and hide the values after it. */
    @Test
    void everyApostropheIsWrittenTwice() {
        assertThat(ENGLISH.keySet())
                .allSatisfy(code ->
                        assertThat(ENGLISH.getString(code).replace("''", "")).doesNotContain("'"));
    }

    @Test
    void everyCodeInTheSourcesHasItsEnglish() throws IOException {
        Pattern code = Pattern.compile("\"((?:direction|unserved|ordinal)\\.[\\w.]+)\"");
        Set<String> used = new HashSet<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String source = Files.readString(file);
                if (source.contains("CodedMessage.of(")) {
                    code.matcher(source).results().forEach(found -> used.add(found.group(1)));
                }
            }
        }
        assertThat(used).isNotEmpty().isSubsetOf(ENGLISH.keySet());
    }
}
