package org.arcfleet.operations.history;

import java.io.IOException;
import java.io.Writer;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.arcfleet.planning.export.TimestampFormat;
import org.arcfleet.planning.export.ValueFormats;
import org.arcfleet.program.TurnTimes;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/** Writes the tables of learnt speeds and of materials, as CSV that a spreadsheet opens. */
public final class HistoryTables {
    public static final String SPEEDS = "speeds.csv";
    public static final String MATERIALS = "materials.csv";

    private HistoryTables() {}

    /** In the form that a program's key {@code learntSpeeds} reads. */
    public static void writeSpeeds(StreetTimes times, Writer out) throws IOException {
        Network network = times.streets().network();
        out.write("\uFEFFkind,name,street,drivingKmh,servingKmh,seconds\r\n");
        TurnTimes turns = times.turns();
        for (var turn : List.of(
                Map.entry("junction", turns.junction()),
                Map.entry("near", turns.near()),
                Map.entry("across", turns.across()),
                Map.entry("deadEnd", turns.deadEnd()))) {
            row(out, "turn", turn.getKey(), null, null, null, turn.getValue().toMillis() / 1000.0);
        }
        for (var own : times.learnt().byClass().entrySet()) {
            row(
                    out,
                    "class",
                    ValueFormats.word(own.getKey()),
                    null,
                    own.getValue().drivingKmh(),
                    own.getValue().servingKmh(),
                    null);
        }
        for (var own : times.learnt().bySegment().entrySet()) {
            int segment = network.indexOf(own.getKey());
            row(
                    out,
                    "segment",
                    ValueFormats.cell(own.getKey()),
                    segment < 0
                            ? null
                            : ValueFormats.cell(network.segments().get(segment).street()),
                    own.getValue().drivingKmh(),
                    own.getValue().servingKmh(),
                    null);
        }
    }

    public static void writeMaterials(List<MaterialUse> uses, ZoneId zone, Writer out) throws IOException {
        out.write("\uFEFFstorm,vehicle,street,km,kg,measuredKg\r\n");
        var times = new TimestampFormat(zone);
        for (MaterialUse use : uses) {
            row(
                    out,
                    times.of(use.storm()),
                    ValueFormats.cell(use.vehicle()),
                    ValueFormats.cell(use.street()),
                    use.km(),
                    use.kg(),
                    use.measuredKg());
        }
    }

    private static void row(Writer out, @Nullable Object... cells) throws IOException {
        CSVFormat.RFC4180.printRecord(out, cells);
    }
}
