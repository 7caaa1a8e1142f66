package org.arcfleet.lab.formats;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.arcfleet.common.BadInputException;

/** The lines of an instance file, and what every format needs to read them: numbers, node names, and refusals by line. */
final class InstanceText {
    static final int MAX_BYTES = 256 << 20;

    /** All costs together stay below this, so that no path and no route overflows. */
    static final long MAX_TOTAL_COST = 100_000_000;

    private static final int MAX_DIGITS = 12;

    private final String name;
    private final Charset charset;
    private final List<String> lines;
    private final List<String> nodes = new ArrayList<>();
    private final Map<String, Integer> nodeByName = new HashMap<>();

    InstanceText(String name, byte[] bytes) {
        this.name = name;
        charset = charset(bytes);
        lines = Normalizer.normalize(new String(bytes, charset), Normalizer.Form.NFC)
                .replace("\uFEFF", "")
                .replace('\u00A0', ' ')
                .lines()
                .toList();
    }

    static InstanceText read(Path file) {
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new BadInputException(
                        file + " is over the limit of " + (MAX_BYTES >> 20) + " MB for an instance.");
            }
            return new InstanceText(file.toString(), Files.readAllBytes(file));
        } catch (NoSuchFileException problem) {
            throw new BadInputException("the instance file " + file + " does not exist.", problem);
        } catch (IOException problem) {
            throw new BadInputException("cannot read the instance file " + file + ": " + problem.getMessage(), problem);
        }
    }

    /** What is neither UTF-16 nor UTF-8 is read as Windows saves it. Names that differ in the file then still differ. */
    private static Charset charset(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
            return StandardCharsets.UTF_16LE;
        }
        return bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)
                ? StandardCharsets.UTF_16BE
                : eightBit(bytes);
    }

    private static Charset eightBit(byte[] bytes) {
        for (Charset charset : List.of(StandardCharsets.UTF_8, Charset.forName("windows-1252"))) {
            if (Arrays.equals(bytes, new String(bytes, charset).getBytes(charset))) {
                return charset;
            }
        }
        return StandardCharsets.ISO_8859_1;
    }

    List<String> lines() {
        return lines;
    }

    BadInputException refusal(String problem) {
        return new BadInputException(name + ": " + problem + ".");
    }

    BadInputException refusal(int line, String problem) {
        return new BadInputException(name + ", line " + (line + 1) + ": " + problem + ".");
    }

    long number(int line, String text) {
        String digits = text.strip();
        if (digits.isEmpty() || digits.length() > MAX_DIGITS || !digits.chars().allMatch(c -> c >= '0' && c <= '9')) {
            throw refusal(
                    line,
                    "\"" + shortened(digits) + "\" is not a whole number from 0, of up to " + MAX_DIGITS + " digits");
        }
        return Long.parseLong(digits);
    }

    int cost(int line, String text) {
        long cost = number(line, text);
        if (cost > MAX_TOTAL_COST) {
            throw refusal(line, "the cost " + cost + " is over the limit of " + MAX_TOTAL_COST);
        }
        return (int) cost;
    }

    static String shortened(String text) {
        String plain = text.strip().replaceAll("\\p{Cc}", " ");
        return plain.length() <= 60 ? plain : plain.substring(0, 60) + "...";
    }

    /** The number of the node with this name, which is given one if it is new. */
    int node(String nodeName) {
        return nodeByName.computeIfAbsent(nodeName.strip(), added -> {
            nodes.add(added);
            return nodes.size() - 1;
        });
    }

    boolean hasNode(String nodeName) {
        return nodeByName.containsKey(nodeName.strip());
    }

    List<String> nodes() {
        return List.copyOf(nodes);
    }

    /** Warnings of node names that may not be what the file's author meant. */
    List<String> doubtsAboutNames() {
        List<String> doubts = new ArrayList<>();
        if (!charset.name().startsWith("UTF")) {
            doubts.add(
                    "the file is not UTF-8, and was read as " + charset + ". If names look wrong, save it as UTF-8.");
        }
        Map<String, String> bySpelling = new HashMap<>();
        List<String> alike = new ArrayList<>();
        for (String node : nodes) {
            String plain = Normalizer.normalize(node, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
            String other =
                    bySpelling.putIfAbsent(plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain, node);
            if (other != null) {
                alike.add(shortened(other) + " and " + shortened(node));
            }
        }
        if (!alike.isEmpty()) {
            doubts.add("these names look alike, and are taken as different nodes: " + LinkProblem.listed(alike) + ".");
        }
        return doubts;
    }

    /** A file that was cut short has fewer rows than its header says. */
    void expectRows(String what, long declared, long found) {
        if (declared != found) {
            throw refusal("the header promises " + declared + " " + what + ", but there are " + found
                    + (found < declared ? ". The file may be truncated" : ""));
        }
    }
}
