package org.arcfleet.lab.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A daily timetable as a CSV file, with a row for each leg. All its times are on one clock. */
public final class TimetableFormat {
    private static final int MOST_LEGS = 2000;
    private static final List<String> NAME = List.of("leg", "flight", "trip", "name", "id");
    private static final List<String> FROM = List.of("from", "origin");
    private static final List<String> TO = List.of("to", "destination");
    private static final List<String> DEPART = List.of("depart", "departs", "departure");
    private static final List<String> ARRIVE = List.of("arrive", "arrives", "arrival");
    private static final Pattern TIME =
            Pattern.compile("(?i)(\\d{1,2}):([0-5]\\d)(?::00)?(?: *([ap])m)?(?: *\\+(\\d))?");

    private TimetableFormat() {}

    public static List<TimetableLeg> read(Path file) {
        InstanceText text = InstanceText.read(file);
        EdgeTable table = EdgeTable.find(
                text,
                names -> Stream.of(FROM, TO, DEPART, ARRIVE)
                        .allMatch(column -> column.stream().anyMatch(names::contains)));
        if (table == null) {
            throw text.refusal("a timetable needs a header with the columns from, to, depart and arrive");
        }
        if (table.rows().isEmpty() || table.rows().size() > MOST_LEGS) {
            throw text.refusal("a timetable has from 1 to " + MOST_LEGS + " legs, and this has "
                    + table.rows().size());
        }
        List<TimetableLeg> legs = new ArrayList<>();
        for (EdgeTable.EdgeRow row : table.rows()) {
            int departs = minutes(row, table.column(DEPART));
            int takes = minutes(row, table.column(ARRIVE)) - departs;
            takes += takes < 0 ? TimetableLeg.DAY : 0;
            if (takes <= 0) {
                throw row.refusal(
                        "the leg must arrive after it departs. Write 08:00+1 for the same time on the next day");
            }
            String name = row.text(table.column(NAME));
            legs.add(new TimetableLeg(
                    name.isEmpty() ? String.valueOf(legs.size() + 1) : name,
                    station(row, table.column(FROM)),
                    station(row, table.column(TO)),
                    departs % TimetableLeg.DAY,
                    takes));
        }
        return legs;
    }

    private static String station(EdgeTable.EdgeRow row, int column) {
        if (!row.has(column)) {
            throw row.refusal(column, "but must name a station");
        }
        return row.text(column);
    }

    /** Hours past 24, as bus timetables have them, are on the next day. */
    private static int minutes(EdgeTable.EdgeRow row, int column) {
        Matcher time = TIME.matcher(row.text(column));
        if (!time.matches() || (time.group(3) != null && Integer.parseInt(time.group(1)) > 12)) {
            throw row.refusal(column, "which is not a time such as 07:05, 7:05 pm or 01:30+1");
        }
        int hour = Integer.parseInt(time.group(1));
        hour = time.group(3) == null ? hour : hour % 12 + (time.group(3).equalsIgnoreCase("p") ? 12 : 0);
        return 60 * hour
                + Integer.parseInt(time.group(2))
                + (time.group(4) == null ? 0 : TimetableLeg.DAY * Integer.parseInt(time.group(4)));
    }
}
