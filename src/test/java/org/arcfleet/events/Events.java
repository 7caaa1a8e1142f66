package org.arcfleet.events;

/** Writes events for tests. Single quotes in the data stand for double quotes. */
public final class Events {
    private Events() {}

    public static String json(String source, String id, String type, String subject, Object time, String data) {
        return """
                {"specversion": "1.0", "id": "%s", "source": "%s", "type": "arcfleet.%s", "subject": "%s", \
                "time": "%s", "data": %s}""".formatted(id, source, type, subject, time, data.replace('\'', '"'));
    }

    /** An event whose id and subject are both {@code name}. */
    public static String json(String name, String type, String data) {
        return json("/test", name, type, name, "2027-01-12T21:04:00Z", data);
    }
}
