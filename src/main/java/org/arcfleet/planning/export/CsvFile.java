package org.arcfleet.planning.export;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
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
                List<@Nullable Object> cells = new ArrayList<>(Arrays.asList(
                        number,
                        ValueFormats.cell(route.vehicle()),
                        index + 1,
                        ValueFormats.word(step.action()),
                        ValueFormats.word(step.mode()),
                        ValueFormats.cell(step.segment()),
                        ValueFormats.cell(step.street()),
                        step.priority(),
                        times.of(step.start()),
                        times.of(step.end()),
                        BigDecimal.valueOf(ValueFormats.load(step.load())).toPlainString(),
                        Math.round(step.line().metres() * 10) / 10.0,
                        ValueFormats.degrees(step.line().first().lon()),
                        ValueFormats.degrees(step.line().first().lat()),
                        ValueFormats.degrees(step.line().last().lon()),
                        ValueFormats.degrees(step.line().last().lat()),
                        ValueFormats.cell(directions.get(index)),
                        ValueFormats.cell(step.product())));
                if (units == DistanceUnits.MILES) {
                    cells.add(String.format(
                            Locale.ROOT, "%.4f", units.count(step.line().metres())));
                }
                CSVFormat.RFC4180.printRecord(row, cells.toArray());
                out.append(row);
            }
        }
    }
}
