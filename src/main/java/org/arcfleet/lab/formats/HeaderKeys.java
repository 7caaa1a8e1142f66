package org.arcfleet.lab.formats;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The {@code key: value} lines at the top of a NEARP file, with or without turns. Keys are asked for in capitals. */
final class HeaderKeys {
    private static final String VEHICLES = "#VEHICLES";
    private static final String CAPACITY = "CAPACITY";

    private final InstanceText text;
    private final Map<String, Integer> lineOfKey = new HashMap<>();

    HeaderKeys(InstanceText text) {
        this.text = text;
    }

    void note(int line) {
        lineOfKey.put(text.lines().get(line).split(":", 2)[0].strip().toUpperCase(Locale.ROOT), line);
    }

    long number(String key) {
        return text.number(lineOf(key), value(key));
    }

    int depot(String key) {
        if (!text.hasNode(value(key))) {
            throw text.refusal(lineOf(key), "the depot is on no link");
        }
        return text.node(value(key));
    }

    long capacity() {
        if (number(CAPACITY) == 0) {
            throw text.refusal(lineOf(CAPACITY), "the capacity is 0");
        }
        return number(CAPACITY);
    }

    /** Only a positive number of vehicles is a limit. */
    int mostRoutes() {
        boolean limited = lineOfKey.containsKey(VEHICLES) && !value(VEHICLES).startsWith("-") && number(VEHICLES) > 0;
        return (int) Math.min(Integer.MAX_VALUE, limited ? number(VEHICLES) : Long.MAX_VALUE);
    }

    private String value(String key) {
        String content = text.lines().get(lineOf(key));
        return content.substring(content.indexOf(':') + 1).strip();
    }

    private int lineOf(String key) {
        Integer line = lineOfKey.get(key);
        if (line == null) {
            throw text.refusal("the header has no line " + key);
        }
        return line;
    }
}
