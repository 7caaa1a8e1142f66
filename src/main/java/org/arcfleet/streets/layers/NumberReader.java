package org.arcfleet.streets.layers;

import java.text.Normalizer;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.arcfleet.common.MessageWords;
import org.jspecify.annotations.Nullable;

/** Reads a layer's numbers, whichever decimal mark it has. Only 1.234 and 1,234 need the rest of the layer to tell. */
public final class NumberReader {
    private static final Pattern GAPS = Pattern.compile("(?<=\\d)[\\s\\p{Z}'’](?=\\d{3}(?!\\d))");
    private static final Pattern UNCLEAR = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern WITH_POINT =
            Pattern.compile("[-+]?((\\d+|[1-9]\\d{0,2}(,\\d{3})++)(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final int LONGEST = 60;

    private final Layer layer;

    private @Nullable Set<Boolean> commasSeen;

    public NumberReader(Layer layer) {
        this.layer = layer;
    }

    /** Null where the row has no value. */
    public @Nullable Double of(LayerRow row, @Nullable String field) {
        return field == null || row.value(field).isEmpty() ? null : parse(row, field, row.value(field));
    }

    /** Reads the part of a value that is to be a number. */
    public double parse(LayerRow row, String field, String value) {
        String text = GAPS.matcher(Normalizer.normalize(MessageWords.brief(value), Normalizer.Form.NFKC))
                .replaceAll("")
                .replace('−', '-');
        boolean comma = UNCLEAR.matcher(text).matches()
                ? hasDecimalComma(row, field, text)
                : !WITH_POINT.matcher(text).matches();
        String plain = comma ? swapMarks(text) : text;
        double number = WITH_POINT.matcher(plain).matches() ? Double.parseDouble(plain.replace(",", "")) : Double.NaN;
        if (!Double.isFinite(number)) {
            throw layer.refusal(
                    row, field + " is \"" + MessageWords.brief(row.value(field)) + "\", which is not a number");
        }
        return number;
    }

    /** A value that is a number whichever way the layer writes them; otherwise null. */
    public static @Nullable Double ifPlain(String value) {
        String plain = value.replace(',', '.');
        return value.length() < LONGEST && WITH_POINT.matcher(plain).matches() ? Double.valueOf(plain) : null;
    }

    private boolean hasDecimalComma(LayerRow row, String field, String text) {
        Optional<String> said = layer.options().choice("decimal", "point", "comma");
        if (said.isPresent()) {
            return said.get().equals("comma");
        }
        if (commasSeen == null) {
            commasSeen = layer.rows().stream()
                    .flatMap(each -> each.values().values().stream())
                    .filter(value -> value.length() < LONGEST
                            && (value.contains(".") || value.contains(","))
                            && !UNCLEAR.matcher(value).matches())
                    .filter(value -> WITH_POINT.matcher(value).matches()
                            || WITH_POINT.matcher(swapMarks(value)).matches())
                    .map(value -> !WITH_POINT.matcher(value).matches())
                    .collect(Collectors.toSet());
        }
        if (commasSeen.size() != 1) {
            throw layer.refusal(
                    row,
                    field + " is " + text
                            + ", where the mark may stand for decimals or for thousands. Set the option decimal to point or comma");
        }
        return commasSeen.contains(true);
    }

    private static String swapMarks(String text) {
        return text.replace('.', '\0').replace(',', '.').replace('\0', ',');
    }
}
