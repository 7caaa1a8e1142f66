package org.arcfleet.program;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FilenameUtils;
import org.arcfleet.program.yaml.ProgramValue;
import org.arcfleet.streets.layers.NumberReader;
import org.jspecify.annotations.Nullable;

/** Tests an attribute's value against what a program says of it. */
public final class AttributePredicate {
    private static final Pattern COMPARISON = Pattern.compile("([<>])(=?) *(\\S+)");

    private AttributePredicate() {}

    /** One of these must hold: a text in any letter case, the same number, a pattern with * and ?, or a comparison such as >=30. */
    public static Predicate<String> anyOf(Collection<String> alternatives) {
        List<Predicate<String>> tests =
                alternatives.stream().map(AttributePredicate::of).toList();
        Map<String, Boolean> known = new HashMap<>();
        return value -> !value.isEmpty()
                && known.computeIfAbsent(value, unused -> tests.stream().anyMatch(test -> test.test(value.strip())));
    }

    private static Predicate<String> of(String wanted) {
        Matcher comparison = COMPARISON.matcher(wanted);
        Double limit = comparison.matches() ? NumberReader.ifPlain(comparison.group(3)) : null;
        if (limit != null) {
            int side = comparison.group(1).equals("<") ? -1 : 1;
            boolean orEqual = !comparison.group(2).isEmpty();
            return value -> Optional.ofNullable(NumberReader.ifPlain(value))
                    .filter(number -> side * (number - limit) > 0 || (orEqual && number.equals(limit)))
                    .isPresent();
        }
        Double number = NumberReader.ifPlain(wanted);
        String pattern = Normalizer.normalize(wanted, Normalizer.Form.NFC);
        return value -> FilenameUtils.wildcardMatch(value, pattern, org.apache.commons.io.IOCase.INSENSITIVE)
                || (number != null && number.equals(NumberReader.ifPlain(value)));
    }

    /** A mapping from fields to their alternatives. */
    public static Map<String, Set<String>> read(@Nullable ProgramValue attributes) {
        Map<String, Set<String>> wanted = new LinkedHashMap<>();
        if (attributes != null) {
            attributes
                    .entries()
                    .forEach((name, values) -> wanted.put(name, Set.copyOf(values.list(ProgramValue::text))));
        }
        return wanted;
    }
}
