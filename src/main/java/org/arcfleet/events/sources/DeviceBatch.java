package org.arcfleet.events.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.JsonField;

/** What one message or one poll has brought. A bad entry costs only itself. */
public final class DeviceBatch {
    public final List<DeviceReport> reports = new ArrayList<>();

    /** By device, the name that its vendor's system has for it. */
    public final Map<String, String> labels = new HashMap<>();

    /** Why entries were left out. */
    public final List<String> problems = new ArrayList<>();

    /** Where the next poll goes on. */
    public final Map<String, String> cursors;

    /** Whether the next poll should follow at once. */
    public boolean more;

    public DeviceBatch(Map<String, String> cursors) {
        this.cursors = new TreeMap<>(cursors);
    }

    public void read(Runnable entry) {
        try {
            entry.run();
        } catch (BadInputException problem) {
            problems.add(String.valueOf(problem.getMessage()));
        }
    }

    void label(String device, JsonNode name) {
        if (name.isTextual()) {
            labels.put(device, JsonField.clipped(name.textValue()));
        }
    }
}
