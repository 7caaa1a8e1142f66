package org.arcfleet.streets.layers.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.jspecify.annotations.Nullable;

/** Turns bytes into text, and text into values. */
final class TextDecoding {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final int SNIFFED_BYTES = 400;
    private static final char DAMAGED = '\uFFFD';
    private static final Pattern EDGES = Pattern.compile(
            "^[\\s\\p{Z}\\p{Cf}\\x00\\x1a]++|(?<![\\s\\p{Z}\\p{Cf}\\x00\\x1a])[\\s\\p{Z}\\p{Cf}\\x00\\x1a]++$");

    /** What GIS programs and spreadsheets write for no value. */
    private static final Set<String> NOTHING = Set.of("", "<null>", "null", "#n/a", "n/a", "nan");

    private TextDecoding() {}

    /** By its byte-order mark, the option, its zero bytes, or as UTF-8; failing all those, as Western European. */
    static String decode(byte[] bytes, SourceFile source) {
        String start = new String(bytes, 0, Math.min(bytes.length, SNIFFED_BYTES), StandardCharsets.ISO_8859_1);
        Charset charset = start.startsWith("\u00ff\u00fe\0\0") || start.startsWith("\0\0\u00fe\u00ff")
                ? Charset.forName("UTF-32")
                : start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")
                        ? StandardCharsets.UTF_16
                        : start.startsWith("\u00ef\u00bb\u00bf")
                                ? UTF_8
                                : named(source).orElseGet(() -> wide(start));
        String text = charset == null ? unmarked(bytes, source) : strictly(bytes, charset);
        if (text == null) {
            throw source.refusal("is not valid " + charset + " text. It may be cut short");
        }
        if (text.indexOf('\0') >= 0
                && text.substring(text.indexOf('\0')).chars().anyMatch(letter -> letter != 0)) {
            throw source.refusal(
                    "is not in a known format. It is no GeoPackage, Excel or zip file, nor text, as character "
                            + (text.indexOf('\0') + 1) + " is a zero byte");
        }
        return text.replaceFirst("^\uFEFF+", "");
    }

    static Optional<Charset> named(SourceFile source) {
        return source.options
                .get("encoding")
                .map(name -> charset(name)
                        .orElseThrow(() -> new BadInputException("the encoding \"" + MessageWords.brief(name)
                                + "\" is not known. Name one such as UTF-8 or windows-1250.")));
    }

    /** By its name, or by the number of its code page. */
    static Optional<Charset> charset(String name) {
        String plain = name.strip()
                .replaceFirst("(?i)^ANSI ", "")
                .replaceFirst("^65001$", "UTF-8")
                .replaceFirst("^8859-?(\\d+)$", "ISO-8859-$1")
                .replaceFirst("(?i)^(?:OEM|CP) ?(\\d+)$", "$1");
        // Java's cp932 and cp949 are IBM's, and not those of Windows.
        return (plain.matches("\\d+") ? Stream.of("windows-" + plain, "cp" + plain) : Stream.of(plain))
                .filter(known -> known.matches("\\p{Alnum}[\\w.:+-]*") && Charset.isSupported(known))
                .findFirst()
                .map(Charset::forName);
    }

    private static @Nullable Charset wide(String start) {
        long[] zeros = new long[2];
        IntStream.range(0, start.length())
                .filter(index -> start.charAt(index) == 0)
                .forEach(index -> zeros[index % 2]++);
        return zeros[1] > start.length() / 3 && zeros[0] == 0
                ? StandardCharsets.UTF_16LE
                : zeros[0] > start.length() / 3 && zeros[1] == 0 ? StandardCharsets.UTF_16BE : null;
    }

    /** Text that says nothing of its encoding. The first guess at one is noted. */
    static String unmarked(byte[] bytes, SourceFile source) {
        String text = strictly(bytes, UTF_8);
        if (text != null) {
            return text;
        }
        text = new String(bytes, UTF_8);
        long damaged = text.chars().filter(letter -> letter == DAMAGED).count();
        if (isMostlyUtf8(text)) {
            long line = 1
                    + text.substring(0, text.indexOf(DAMAGED))
                            .chars()
                            .filter(letter -> letter == '\n')
                            .count();
            if (source.notes.stream().noneMatch(note -> note.contains("UTF-8"))) {
                source.notes.add("It was read as UTF-8, but for " + damaged
                        + (damaged == 1 ? " damaged letter on line " : " damaged letters, the first on line ") + line
                        + ". If that is wrong, set the option encoding.");
            }
            return text;
        }
        text = new String(bytes, WESTERN);
        Matcher word =
                Pattern.compile("\\p{Alpha}{0,20}[^\\p{ASCII}]\\p{L}{0,20}").matcher(text);
        if (word.find() && source.notes.stream().noneMatch(note -> note.contains("UTF-8"))) {
            source.notes.add("It is not UTF-8, and was read as windows-1252, which gives \"" + word.group()
                    + "\". If that is wrong, set the option encoding.");
        }
        return text;
    }

    /** Takes text that has been decoded as UTF-8, with a mark for each letter that is not. */
    static boolean isMostlyUtf8(String decoded) {
        return decoded.chars()
                        .filter(letter -> letter > 0x7f && letter != DAMAGED)
                        .count()
                >= 2 * decoded.chars().filter(letter -> letter == DAMAGED).count();
    }

    private static @Nullable String strictly(byte[] bytes, Charset charset) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException invalid) {
            return null;
        }
    }

    /** Without blanks at its ends and the marks that keep a spreadsheet from taking it for a number. Empty for no value. */
    static String clean(String cell) {
        boolean plain = !cell.isEmpty()
                && Character.isLetterOrDigit(cell.charAt(0))
                && Character.isLetterOrDigit(cell.charAt(cell.length() - 1));
        String value = plain ? cell : EDGES.matcher(cell).replaceAll("");
        if (!plain) {
            value = value.replaceFirst("^=\"(.*)\"$", "$1").replaceFirst("^'(?=[-+=@\\d])(?!.*')", "");
        }
        value = Normalizer.normalize(value.replace('\0', ' '), Normalizer.Form.NFC);
        return value.length() <= "<null>".length() && NOTHING.contains(value.toLowerCase(Locale.ROOT)) ? "" : value;
    }

    /** A value that its file holds as a number. It never has exactly three decimals, which might be taken for thousands. */
    static String of(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        if (Math.abs(bare.scale()) > 50) {
            return Double.toString(bare.doubleValue());
        }
        return bare.toPlainString() + (bare.scale() == 3 ? "0" : "");
    }

    static void put(Map<String, String> values, String field, String cell) {
        String value = clean(cell);
        if (!value.isEmpty()) {
            values.put(field, value);
        }
    }
}
