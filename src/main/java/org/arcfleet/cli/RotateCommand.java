package org.arcfleet.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.arcfleet.cli.options.SearchOptions;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Durations;
import org.arcfleet.lab.formats.TimetableFormat;
import org.arcfleet.lab.formats.TimetableLeg;
import org.arcfleet.lab.rotations.DailyRotation;
import org.arcfleet.lab.rotations.RotationRules;
import org.arcfleet.lab.rotations.RotationSearch;
import org.arcfleet.planning.export.ValueFormats;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "rotate",
        sortOptions = false,
        description = "Joins the legs of a daily timetable into one rotation that is maintained often enough.")
final class RotateCommand implements Callable<Integer> {
    private static final Duration USUAL_TIME = Duration.ofSeconds(60);
    private static final int MOST_DAYS = 1000;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "TIMETABLE", description = "A CSV file with the columns leg, from, to, depart and arrive.")
    private Path file;

    @Option(
            names = "--bases",
            split = ",",
            paramLabel = "STATION",
            description = "Where vehicles are maintained overnight.")
    private List<String> bases = new ArrayList<>();

    @Option(
            names = "--every",
            paramLabel = "DAYS",
            description = "The most days from one maintenance to the next. Default: 3.")
    private @Nullable Integer every;

    @Option(names = "--turn", paramLabel = "TIME", description = "The least time between two legs. Default: 0m.")
    private String turn = "0m";

    @Option(
            names = "--stay",
            paramLabel = "TIME",
            description = "The least time at a base that a maintenance takes. Default: 0m.")
    private String stay = "0m";

    @Option(
            names = "--night",
            paramLabel = "HH:MM",
            description = "The time at which a vehicle must stand at a base. Default: 03:00.")
    private LocalTime night = LocalTime.of(3, 0);

    @Mixin
    private SearchOptions search;

    @Option(names = "--json", description = "Print the rotation as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        search.check();
        if (every != null && (every < 1 || every > MOST_DAYS || bases.isEmpty())) {
            throw new BadInputException("--every is from 1 to " + MOST_DAYS + " days, and needs --bases.");
        }
        var rules = new RotationRules(
                minutes("--turn", turn),
                night.toSecondOfDay() / 60,
                bases.stream().map(String::strip).collect(Collectors.toSet()),
                minutes("--stay", stay),
                every == null ? 3 : every);
        DailyRotation rotation = RotationSearch.of(TimetableFormat.read(file), rules, search.budget(USUAL_TIME));
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(asJson(rotation));
        } else {
            print(rotation, out);
        }
        return 0;
    }

    private static int minutes(String option, String text) {
        Duration time = Durations.parse(text);
        if (time.isNegative() || time.toDays() > 0) {
            throw new BadInputException(option + " is less than a day.");
        }
        return (int) ((time.toSeconds() + 59) / 60);
    }

    private static void print(DailyRotation rotation, PrintWriter out) {
        out.println("Vehicles     " + rotation.days().size());
        if (rotation.mostDaysBetween() > 0) {
            out.println("Maintenance  at most " + ValueFormats.count(rotation.mostDaysBetween(), "day") + " apart");
        }
        int number = 1;
        for (DailyRotation.RotationDay day : rotation.days()) {
            String legs = day.legs().stream()
                    .map(leg ->
                            leg.name() + " " + leg.from() + "-" + leg.to() + " " + TimetableLeg.clock(leg.departs()))
                    .collect(Collectors.joining(", "));
            out.println(DesignSummary.plain("Day " + number++ + ": " + (legs.isEmpty() ? "no departure" : legs)
                    + (day.maintained() ? "; maintenance" : "")));
        }
    }

    private static ObjectNode asJson(DailyRotation rotation) {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("vehicles", rotation.days().size());
        if (rotation.mostDaysBetween() > 0) {
            root.put("mostDaysBetween", rotation.mostDaysBetween());
        }
        ArrayNode days = root.putArray("days");
        for (DailyRotation.RotationDay day : rotation.days()) {
            ArrayNode legs =
                    days.addObject().put("maintained", day.maintained()).putArray("legs");
            day.legs()
                    .forEach(leg -> legs.addObject()
                            .put("leg", leg.name())
                            .put("from", leg.from())
                            .put("to", leg.to())
                            .put("depart", TimetableLeg.clock(leg.departs()))
                            .put("arrive", TimetableLeg.clock((long) leg.departs() + leg.minutes())));
        }
        return root;
    }
}
