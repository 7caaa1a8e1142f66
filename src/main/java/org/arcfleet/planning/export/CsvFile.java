package org.arcfleet.planning.export;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.LonLat;
import org.jspecify.annotations.Nullable;

/** Writes {@code routes.csv}: one row a step. With miles, a column of those is added. */
final class CsvFile {
    /** The byte-order mark makes Excel read UTF-8. */
    private static final String HEADER = "\uFEFFroute,vehicle,seq,action,mode,segment,street,priority,start,end,load,"
            + "metres,from_lon,from_lat,to_lon,to_lat,directions,product";

    private CsvFile() {}

    static void write(Plan plan, DistanceUnits units, Writer out) throws IOException {
        out.write(HEADER + (units == DistanceUnits.MILES ? ",miles" : "") + "\r\n");
        var times = new TimestampFormat(plan.zone());
        var row = new StringBuilder();
        int number = 0;
        for (Route route : plan.routes()) {
            number++;
            Map<Integer, String> directions = new HashMap<>();
            for (Direction direction : route.directions()) {
                directions.put(direction.step(), direction.text());
            }
            for (int index = 0; index < route.steps().size(); index++) {
                Step step = route.steps().get(index);
                row.setLength(0);
                row.append(number);
                addText(row, route.vehicle());
                row.append(',').append(index + 1);
                row.append(',').append(ValueFormats.word(step.action()));
                row.append(',').append(ValueFormats.word(step.mode()));
                addText(row, step.segment());
                addText(row, step.street());
                row.append(',').append(Objects.toString(step.priority(), ""));
                row.append(',').append(times.of(step.start()));
                row.append(',').append(times.of(step.end()));
                row.append(',')
                        .append(
                                step.load() == 0
                                        ? "0.0"
                                        : BigDecimal.valueOf(ValueFormats.load(step.load()))
                                                .toPlainString());
                long decimetres = Math.round(step.line().metres() * 10);
                row.append(',').append(decimetres / 10).append('.').append(decimetres % 10);
                addPlace(row, step.line().first());
                addPlace(row, step.line().last());
                addText(row, directions.get(index));
                addText(row, step.product());
                if (units == DistanceUnits.MILES) {
                    row.append(String.format(
                            Locale.ROOT, ",%.4f", units.count(step.line().metres())));
                }
                out.append(row.append("\r\n"));
            }
        }
    }

    /** Quoted if it has a separator, or if a reader might trim it or take it for a comment. */
    private static void addText(StringBuilder row, @Nullable String value) {
        row.append(',');
        String text = ValueFormats.cell(value);
        if (text == null) {
            return;
        }
        boolean quoted = text.charAt(0) <= '#'
                || text.charAt(text.length() - 1) <= ' '
                || text.indexOf(',') >= 0
                || text.indexOf('"') >= 0
                || text.indexOf('\r') >= 0
                || text.indexOf('\n') >= 0;
        row.append(quoted ? '"' + text.replace("\"", "\"\"") + '"' : text);
    }

    private static void addPlace(StringBuilder row, LonLat place) {
        ValueFormats.appendDegrees(row.append(','), place.lon());
        ValueFormats.appendDegrees(row.append(','), place.lat());
    }
}
