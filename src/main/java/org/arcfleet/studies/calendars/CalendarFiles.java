package org.arcfleet.studies.calendars;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.planning.export.FeatureWriter;
import org.arcfleet.planning.export.PlanFiles;
import org.arcfleet.planning.export.ValueFormats;
import org.arcfleet.planning.export.WholeFile;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.sheets.PrintTerms;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/** The files of a calendar as a whole, by name. Each day's are those of a plan. */
public final class CalendarFiles {
    public static final String DAYS = "days.geojson";
    public static final String REPORT = "report.html";
    private static final String FIGURES = "calendar.json";
    private static final String NOTICES = "notify.csv";

    /** With their media types. */
    public static final Map<String, String> NAMES = Map.of(
            DAYS,
            "application/geo+json",
            REPORT,
            "text/html; charset=utf-8",
            FIGURES,
            "application/json",
            NOTICES,
            "text/csv; charset=utf-8");

    private static final ObjectMapper JSON = new ObjectMapper();

    private CalendarFiles() {}

    /** Writes one of the {@link #NAMES}, and leaves the stream open. */
    public static void write(
            CalendarFigures figures,
            CalendarDays days,
            Network network,
            String name,
            DistanceUnits units,
            OutputStream stream)
            throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        switch (name) {
            case DAYS -> writeDays(days, network, out);
            case REPORT -> CalendarReport.write(figures, days, network, units, out);
            case NOTICES -> writeNotices(days, out);
            default -> out.write(JSON.writerWithDefaultPrettyPrinter().writeValueAsString(figures) + "\n");
        }
        out.flush();
    }

    public static void writeAll(PlannedCalendar calendar, Network network, PrintTerms terms, Path folder)
            throws IOException {
        DistanceUnits units = terms.units();
        for (Map.Entry<String, Plan> day : calendar.plans().entrySet()) {
            PlanFiles.writeAll(day.getValue(), terms, folder.resolve(day.getKey()));
        }
        for (String name : NAMES.keySet()) {
            WholeFile.replace(
                    folder.resolve(name), out -> write(calendar.figures(), calendar.days(), network, name, units, out));
        }
    }

    private static void writeDays(CalendarDays days, Network network, Writer out) throws IOException {
        try (var features = new FeatureWriter(out)) {
            for (CalendarDays.SegmentWeek own : days.segments()) {
                Segment segment = network.segments().get(network.indexOf(own.segment()));
                JsonGenerator json = features.startFeature();
                json.writeStringField("segment", own.segment());
                json.writeStringField("street", segment.street());
                writeList("days", own.days(), json);
                writeList("leftDays", own.leftDays(), json);
                writeList("rightDays", own.rightDays(), json);
                json.writeNumberField("weeks", days.weeks());
                json.writeNumberField("households", own.households());
                json.writeNumberField("loadFactor", own.loadFactor());
                features.endFeature(segment.line());
            }
        }
    }

    private static void writeList(String name, @Nullable List<String> values, JsonGenerator json) throws IOException {
        if (values != null) {
            json.writeFieldName(name);
            json.writeArray(values.toArray(String[]::new), 0, values.size());
        }
    }

    /** The byte-order mark makes Excel read UTF-8. */
    private static void writeNotices(CalendarDays days, Writer out) throws IOException {
        out.write("\uFEFFaddress,street,segment,lon,lat,before,after\r\n");
        for (CalendarDays.DayNotice notice : days.notices()) {
            CSVFormat.EXCEL.printRecord(
                    out,
                    ValueFormats.cell(notice.address()),
                    ValueFormats.cell(notice.street()),
                    ValueFormats.cell(notice.segment()),
                    String.format(Locale.ROOT, "%.6f", notice.lon()),
                    String.format(Locale.ROOT, "%.6f", notice.lat()),
                    notice.before(),
                    notice.after());
        }
    }

    /** The days in a folder that {@link #writeAll} wrote. */
    public static ChosenDays readDays(Path folder) {
        Path file = folder.resolve(DAYS);
        try {
            List<CalendarDays.SegmentWeek> segments = new ArrayList<>();
            for (JsonNode feature : JSON.readTree(file.toFile()).path("features")) {
                JsonNode own = feature.path("properties");
                if (!own.path("segment").isTextual() || !own.path("days").isArray()) {
                    throw new BadInputException(
                            "feature " + (segments.size() + 1) + " has no segment, or no list of days");
                }
                segments.add(JSON.treeToValue(own, CalendarDays.SegmentWeek.class));
            }
            if (segments.isEmpty()) {
                throw new BadInputException("it has no segment");
            }
            return new CalendarDays(1, segments, List.of(), List.of()).chosen();
        } catch (IOException | BadInputException problem) {
            throw new BadInputException(
                    "cannot read " + file + ": "
                            + String.valueOf(problem.getMessage())
                                    .lines()
                                    .findFirst()
                                    .orElse("") + ". Give a folder that 'arcfleet calendar' wrote.",
                    problem);
        }
    }

    /** One day's routes in such a folder; none if it has no such day, or that has no work. */
    public static PreviousRoutes readRoutes(Path folder, String day) {
        try {
            Path figures = folder.resolve(day).resolve("plan.json");
            return Files.exists(figures)
                            && !JSON.readTree(figures.toFile()).path("routes").isEmpty()
                    ? PreviousRoutes.read(folder.resolve(day))
                    : PreviousRoutes.NONE;
        } catch (IOException problem) {
            throw new BadInputException("cannot read the plan in " + folder.resolve(day) + ".", problem);
        }
    }
}
