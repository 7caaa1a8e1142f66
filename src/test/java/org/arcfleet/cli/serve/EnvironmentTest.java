package org.arcfleet.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EnvironmentTest {
    @Test
    void theReferenceListsEveryVariableWithItsDefault() throws IOException {
        Map<String, String> listed = Pattern.compile("(?m)^\\| `(ARCFLEET_\\w+)` \\| (?:`([^`]*)` )?\\|")
                .matcher(Files.readString(Path.of("docs/reference/configuration.md")))
                .results()
                .collect(Collectors.toMap(row -> row.group(1), row -> Objects.toString(row.group(2), "")));
        assertThat(listed)
                .isEqualTo(Stream.of(Environment.values())
                        .collect(Collectors.toMap(Environment::name, variable -> variable.usual)));
    }

    @Test
    void noPageNamesAVariableThatDoesNotExist() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("docs"))) {
            for (Path page :
                    files.filter(file -> file.toString().endsWith(".md")).toList()) {
                assertThat(Pattern.compile("ARCFLEET_\\w+")
                                .matcher(Files.readString(page))
                                .results()
                                .map(MatchResult::group))
                        .as(page.toString())
                        .isSubsetOf(Stream.of(Environment.values())
                                .map(Environment::name)
                                .toList());
            }
        }
    }
}
