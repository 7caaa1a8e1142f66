package org.arcfleet.common;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormatSymbols;
import java.text.MessageFormat;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The texts of one language. They come from the built-in {@code messages_TAG.properties}, and from a file of that name in the folder
 * that the variable {@code ARCFLEET_LANGUAGES} names, which overrules it. What neither has is said in English.
 */
public final class Language {
    private static final List<String> BUILT_IN = List.of("en", "es", "fr", "de");
    private static final Pattern FILE_NAME =
            Pattern.compile("messages_([a-z]{2,3}(?:[-_][A-Za-z0-9]{2,8})?)\\.properties");

    /** As it is built in, whatever the folder holds. This is what is stored, and what the API gives unless it is asked for a language. */
    public static final Language ENGLISH =
            Objects.requireNonNull(readAll(Optional.empty()).get("en"));

    private static @Nullable Map<String, Language> installed;

    private final String tag;
    private final Map<String, String> texts;
    private final Map<String, MessagePattern> patterns = new ConcurrentHashMap<>();
    private final Map<String, DateTimeFormatter> formats = new ConcurrentHashMap<>();
    private final Locale locale;
    private final char decimalMark;

    private Language(String tag, Map<String, String> texts) {
        this.tag = tag;
        this.texts = texts;
        locale = Locale.forLanguageTag(tag);
        decimalMark = DecimalFormatSymbols.getInstance(locale).getDecimalSeparator();
    }

    private static synchronized Map<String, Language> installed() {
        if (installed == null) {
            installed = readAll(Optional.ofNullable(System.getenv("ARCFLEET_LANGUAGES"))
                    .filter(name -> !name.isBlank())
                    .map(Path::of));
        }
        return installed;
    }

    public static Collection<Language> all() {
        return installed().values();
    }

    /** The one with this tag, or else with its first part: es-MX is es. */
    public static Language named(String tag) {
        return find(tag)
                .orElseThrow(() -> new BadInputException("there is no language \"" + MessageWords.brief(tag)
                        + "\". There are: " + String.join(", ", installed().keySet()) + "."));
    }

    /** The first of a list such as "pt-BR,es;q=0.8" that is installed, or else English. */
    public static Language preferred(String tags) {
        return Stream.of(tags.split(",", 20))
                .flatMap(tag -> find(tag.split(";", 2)[0].strip()).stream())
                .findFirst()
                .orElseGet(() -> named("en"));
    }

    private static Optional<Language> find(String tag) {
        String key = tag.toLowerCase(Locale.ROOT).replace('_', '-');
        return Optional.ofNullable(installed().getOrDefault(key, installed().get(key.split("-", 2)[0])));
    }

    static Map<String, Language> readAll(Optional<Path> folder) {
        try {
            Map<String, Map<String, String>> own = new LinkedHashMap<>();
            for (String tag : BUILT_IN) {
                String name = tag.equals("en") ? "messages.properties" : "messages_" + tag + ".properties";
                own.put(tag, read(Objects.requireNonNull(Language.class.getResourceAsStream(name)), name));
            }
            Map<String, String> english = Map.copyOf(Objects.requireNonNull(own.get("en")));
            for (Path file : folder.isEmpty() ? List.<Path>of() : filesIn(folder.get())) {
                Matcher name = FILE_NAME.matcher(file.getFileName().toString());
                if (name.matches()) {
                    Map<String, String> texts = read(Files.newInputStream(file), file.toString());
                    texts.forEach((code, text) -> check(file, code, text, english));
                    own.computeIfAbsent(
                                    name.group(1).toLowerCase(Locale.ROOT).replace('_', '-'), unused -> new HashMap<>())
                            .putAll(texts);
                }
            }
            Map<String, Language> all = new LinkedHashMap<>();
            for (String tag : own.keySet()) {
                Map<String, String> texts = new HashMap<>(english);
                texts.putAll(own.getOrDefault(tag.split("-", 2)[0], Map.of()));
                texts.putAll(own.getOrDefault(tag, Map.of()));
                all.put(tag, new Language(tag, texts));
            }
            return all;
        } catch (IOException problem) {
            throw new BadInputException(
                    "the folder of ARCFLEET_LANGUAGES cannot be read: " + problem.getMessage(), problem);
        }
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    /** An apostrophe is one, whether it is written once or twice. */
    private static Map<String, String> read(InputStream in, String name) throws IOException {
        var file = new Properties();
        try (in) {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(in.readAllBytes()))
                    .toString();
            file.load(new StringReader(text.replace("\uFEFF", "")));
        } catch (CharacterCodingException | IllegalArgumentException problem) {
            throw new BadInputException(name + " is not a file of properties in UTF-8.", problem);
        }
        Map<String, String> texts = new HashMap<>();
        file.stringPropertyNames()
                .forEach(code -> texts.put(code, file.getProperty(code).replace("''", "'")));
        return texts;
    }

    private static void check(Path file, String code, String text, Map<String, String> english) {
        String model = english.get(code);
        if (model == null) {
            throw new BadInputException(file + ": there is no message " + code + ". Did you mean "
                    + Spelling.nearest(code, english.keySet()) + "?");
        }
        try {
            if (code.startsWith("format.")) {
                var unused = DateTimeFormatter.ofPattern(text, Locale.ROOT);
            } else if (valuesIn(text) > valuesIn(model)) {
                throw new BadInputException(
                        file + ": " + code + " has more values than its English, which is: " + model);
            }
        } catch (IllegalArgumentException problem) {
            throw new BadInputException(
                    file + ": " + code + " cannot be read: " + problem.getMessage() + ". Its English is: " + model,
                    problem);
        }
    }

    private static int valuesIn(String text) {
        return new MessageFormat(text.replace("'", "''")).getFormatsByArgumentIndex().length;
    }

    public String tag() {
        return tag;
    }

    /** What its speakers call it. */
    public String ownName() {
        String name = locale.getDisplayName(locale);
        return name.substring(0, 1).toUpperCase(locale) + name.substring(1);
    }

    /** By code, with places such as {0} for their values. */
    public Map<String, String> texts() {
        return Collections.unmodifiableMap(texts);
    }

    public String say(String code, Object... values) {
        return patterns.computeIfAbsent(
                        code,
                        key -> new MessagePattern(
                                Objects.requireNonNull(texts.get(key), key).replace("'", "''")))
                .format(values);
    }

    /** A date or a time, by the pattern that a message holds. */
    public String format(String code, TemporalAccessor time) {
        return formats.computeIfAbsent(
                        code, key -> DateTimeFormatter.ofPattern(Objects.requireNonNull(texts.get(key)), locale))
                .format(time);
    }

    /** A figure such as "1,204.3 km" with this language's marks. */
    public String figure(String english) {
        return decimalMark == ',' ? english.replace(',', '\u00a0').replace('.', ',') : english;
    }
}
