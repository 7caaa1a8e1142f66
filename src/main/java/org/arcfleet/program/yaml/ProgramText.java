package org.arcfleet.program.yaml;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.arcfleet.common.BadInputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Turns a program's bytes into a tree of values, within the stated limits. JSON is read as the YAML that it is. */
public final class ProgramText {
    public static final int MAX_BYTES = 16 << 20;

    private static final int MAX_DEPTH = 20;
    private static final int MAX_ALIASES = 2000;

    private static final Pattern ESCAPE = Pattern.compile("\\\\.");

    private ProgramText() {}

    public static ProgramValue parse(byte[] bytes, String name) {
        if (bytes.length > MAX_BYTES) {
            throw new BadInputException(name + " is over the limit of " + (MAX_BYTES >> 20) + " MB for a program.");
        }
        String text = decode(bytes, name);
        var options = new LoaderOptions();
        options.setCodePointLimit(MAX_BYTES);
        options.setNestingDepthLimit(MAX_DEPTH);
        options.setMaxAliasesForCollections(MAX_ALIASES);
        options.setMergeOnCompose(true);
        try {
            Node root = new Yaml(options)
                    .compose(new StringReader(text.stripLeading().startsWith("{") ? asYaml(text) : text));
            if (root == null) {
                throw new BadInputException(name + " is empty. A program needs a preset, sites and vehicles.");
            }
            return new ProgramValue(name, "", root);
        } catch (MarkedYAMLException problem) {
            String line = problem.getProblemMark() == null
                    ? ""
                    : ", line " + (problem.getProblemMark().getLine() + 1);
            throw new BadInputException(
                    name + line + ": not valid YAML or JSON: " + problem.getProblem() + ".", problem);
        } catch (YAMLException problem) {
            throw new BadInputException(name + ": not valid YAML or JSON: " + problem.getMessage(), problem);
        }
    }

    /** JSON may be indented with tabs and may escape a slash, neither of which YAML 1.1 allows. */
    private static String asYaml(String json) {
        return ESCAPE.matcher(json.replace('\t', ' '))
                .replaceAll(escape -> escape.group().equals("\\/") ? "/" : Matcher.quoteReplacement(escape.group()));
    }

    private static String decode(byte[] bytes, String name) {
        var text = new StringWriter();
        try (Reader reader = new UnicodeReader(new ByteArrayInputStream(bytes))) {
            reader.transferTo(text);
        } catch (IOException problem) {
            throw new BadInputException(name + " is not UTF-8 or UTF-16 text. Save it as UTF-8.", problem);
        }
        return text.toString();
    }
}
