package org.arcfleet.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.MessageValue.OrdinalValue;
import org.arcfleet.common.MessageValue.StatedLength;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
        assertThat(Stream.of(1, 2, 3, 4, 11, 12, 21)
                        .map(place -> new OrdinalValue(place).in(DistanceUnits.KM, Language.ENGLISH)))
                .containsExactly("1st", "2nd", "3rd", "4th", "11th", "12th", "21st");
    }

    @Test
    void everyLanguageHasEveryTextForDriversAndResidentsWithTheSameValues() {
        Function<String, Set<String>> places = text -> Pattern.compile("\\{\\d")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
        for (String tag : List.of("es", "fr", "de")) {
            var own = ResourceBundle.getBundle("org.arcfleet.common.messages", Locale.forLanguageTag(tag));
            var file = new Properties();
            Assertions.assertThatCode(
                            () -> file.load(Language.class.getResourceAsStream("messages_" + tag + ".properties")))
                    .doesNotThrowAnyException();
            assertThat(ENGLISH.keySet())
                    .filteredOn(code -> !code.matches("unserved.*|direction.line(.stretch)?"))
                    .containsExactlyInAnyOrderElementsOf(file.stringPropertyNames())
                    .allSatisfy(code -> assertThat(places.apply(own.getString(code)))
                            .as(code)
                            .isEqualTo(places.apply(ENGLISH.getString(code))));
        }
        assertThat(CodedMessage.of("sheet.until.length", new MessageValue.StretchLength(1234))
                        .in(DistanceUnits.KM, Language.named("de-AT")))
                .isEqualTo("für 1,2 km");
        assertThat(Language.preferred("pt-BR, fr;q=0.8").say("sheet.until.street", "Elm"))
                .isEqualTo("jusqu'à Elm");
    }

    @Test
    void aCityAddsALanguageAndRewordsAnotherAndIsToldOfItsMistakes(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("messages_it.properties"), "\uFEFFsheet.until.street=fino all'angolo con {0}\r\n");
        Files.writeString(folder.resolve("messages_en.properties"), "sheet.serve=Plow {0}");
        Map<String, Language> all = Language.readAll(Optional.of(folder));
        assertThat(all.get("it").say("sheet.until.street", "Roma")).isEqualTo("fino all'angolo con Roma");
        assertThat(all.get("it").say("sheet.driver")).isEqualTo("Driver");
        assertThat(all.get("en").say("sheet.serve", "Elm")).isEqualTo("Plow Elm");

        Map.of(
                        "sheet.srve=x",
                        "Did you mean sheet.serve?",
                        "sheet.serve={1}",
                        "more values",
                        "sheet.serve={0",
                        "cannot be read")
                .forEach((text, cause) -> Assertions.assertThatThrownBy(() -> {
                            Files.writeString(folder.resolve("messages_it.properties"), text);
                            Language.readAll(Optional.of(folder));
                        })
                        .hasMessageContainingAll("messages_it.properties", cause));
    }

    @Test
    void everyCodeInTheSourcesHasItsEnglish() throws IOException {
        Pattern code = Pattern.compile("\"((?:direction|unserved|ordinal|sheet|public|format|app)\\.[\\w.]*\\w)\"");
        Set<String> used = new HashSet<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"));
                Stream<Path> app = Files.walk(Path.of("src/main/web/src/drive"))) {
            for (Path file :
                    Stream.concat(files, app).filter(Files::isRegularFile).toList()) {
                String source = Files.readString(file);
                if (source.contains("CodedMessage.of(") || source.contains("Language") || source.contains("\"app.")) {
                    code.matcher(source).results().forEach(found -> used.add(found.group(1)));
                }
            }
        }
        assertThat(used)
                .isNotEmpty()
                .filteredOn(each -> !ENGLISH.containsKey(each))
                .isEmpty();
    }
}
