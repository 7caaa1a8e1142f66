package org.arcfleet.program.read;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.arcfleet.common.DailyHours;
import org.arcfleet.program.CallOut;
import org.arcfleet.program.MailSettings;
import org.arcfleet.program.Preset;
import org.arcfleet.program.Program;
import org.arcfleet.program.Program.Driving;
import org.arcfleet.program.Program.SpeedPeriod;
import org.arcfleet.program.TurnTimes;
import org.arcfleet.program.Vehicle;
import org.arcfleet.program.WorkMode;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.program.yaml.CommandFlags;
import org.arcfleet.program.yaml.ProgramMapping;
import org.arcfleet.program.yaml.ProgramText;
import org.arcfleet.program.yaml.ProgramValue;
import org.arcfleet.streets.DrivingSide;

/** Reads a program from YAML or JSON. Whatever is wrong is refused with its line and its key. */
public final class ProgramReader {
    public static final int MAX_BYTES = ProgramText.MAX_BYTES;

    private static final Duration USUAL_SEARCH_TIME = Duration.ofSeconds(60);
    private static final Duration MAX_SEARCH_TIME = Duration.ofHours(6);
    private static final Duration USUAL_PUBLIC_DELAY = Duration.ofMinutes(15);
    private static final Duration MAX_TURN = Duration.ofHours(1);

    private ProgramReader() {}

    /**
     * Reads a program.
     *
     * @param name what messages call the text
     */
    public static Program read(byte[] yamlOrJson, String name) {
        return read(yamlOrJson, name, Map.of(), ProgramFiles.NONE);
    }

    /**
     * Reads a program that may name files, with some of its values replaced.
     *
     * @param flags values for {@code objective}, {@code priorities}, {@code targets}, {@code shape} and {@code horizon}, and for every
     *     vehicle's {@code shift} and {@code capacity}
     */
    public static Program read(byte[] yamlOrJson, String name, Map<String, String> flags, ProgramFiles files) {
        return read(ProgramText.parse(yamlOrJson, name), flags, files);
    }

    /** A preset's program for so many like vehicles from one depot, given as LON,LAT. */
    public static Program ofFlags(
            String preset, String depot, String vehicles, ZoneId zone, Map<String, String> flags) {
        return read(CommandFlags.program(preset, depot, vehicles, zone), flags, ProgramFiles.in(Path.of("")));
    }

    private static Program read(ProgramValue root, Map<String, String> flags, ProgramFiles files) {
        CommandFlags.override(root, flags);
        ProgramMapping program = root.fields(
                "network",
                "preset",
                "zone",
                "schedule",
                "start",
                "horizon",
                "publish",
                "repairs",
                "objective",
                "priorities",
                "targets",
                "searchTime",
                "callOut",
                "public",
                "calendar",
                "sites",
                "vehicles",
                "serve",
                "area",
                "opens",
                "rules",
                "deadlines",
                "groups",
                "points",
                "demand",
                "drivingSide",
                "turns",
                "speeds",
                "learntSpeeds",
                "balance",
                "compactness",
                "stability",
                "continuity",
                "shape",
                "split",
                "mail");
        Preset preset = program.required("preset").choice(Preset.class);
        LocalTime start = program.or("start", preset.start(), value -> value.parsed(DailyHours::time));
        var tables = new ProgramTables(files);
        WorkMode mode = mode(program, preset);
        var fleet = new FleetReader(program, preset, mode, start, tables);
        Duration horizon = fleet.vehicles().stream()
                .map(Vehicle::backBy)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        WorkCalendar calendar =
                program.optional("calendar", value -> CalendarReader.read(value, start, horizon, tables));
        Program.Publish publish =
                program.or("publish", Program.Publish.MANUAL, value -> value.choice(Program.Publish.class));
        return LoopLimits.checked(
                new Program(
                        program.optional("network", ProgramValue::text),
                        preset,
                        program.or("zone", ZoneId.of("UTC"), ProgramReader::zone),
                        start,
                        new Program.RunSettings(
                                program.optional("schedule", ProgramReader::schedule),
                                publish,
                                repairs(program, publish, mode),
                                program.or(
                                        "searchTime",
                                        USUAL_SEARCH_TIME,
                                        value -> value.duration(Duration.ZERO, MAX_SEARCH_TIME)),
                                program.or("callOut", CallOut.USUAL, CallOut::read),
                                program.optional("public", ProgramReader::publicDelay)),
                        GoalReader.read(program, preset),
                        fleet.sites(),
                        fleet.vehicles(),
                        WorkReader.read(program, preset, mode, fleet.vehicles(), calendar, tables),
                        driving(program, preset, tables),
                        mode),
                program);
    }

    private static WorkMode mode(ProgramMapping program, Preset preset) {
        if (preset != Preset.MAIL && program.find("mail") != null) {
            throw program.required("mail").refusal("this key needs preset: mail");
        }
        return preset == Preset.MAIL
                ? program.or("mail", MailSettings.USUAL, MailSettings::read)
                : WorkMode.FROM_VEHICLES;
    }

    /** A carrier on foot is out of reach for most of the day, so relay routes are repaired only on request. */
    private static Program.Repairs repairs(ProgramMapping program, Program.Publish publish, WorkMode mode) {
        return program.or(
                "repairs",
                mode.isRelay() ? Program.Repairs.NEVER : Program.Repairs.valueOf(publish.name()),
                value -> value.choice(Program.Repairs.class));
    }

    private static Duration publicDelay(ProgramValue value) {
        return value.fields("delay")
                .or("delay", USUAL_PUBLIC_DELAY, delay -> delay.duration(Duration.ZERO, Duration.ofDays(1)));
    }

    private static ZoneId zone(ProgramValue value) {
        try {
            return ZoneId.of(value.text());
        } catch (DateTimeException unknown) {
            throw value.refusal("unknown time zone \"" + value.text() + "\". "
                    + ProgramValue.suggestion(
                            value.text(),
                            ZoneId.getAvailableZoneIds().stream().sorted().toList()));
        }
    }

    private static String schedule(ProgramValue value) {
        var parser = new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.UNIX));
        try {
            ExecutionTime times =
                    ExecutionTime.forCron(parser.parse(value.text()).validate());
            if (times.nextExecution(Instant.EPOCH.atZone(ZoneOffset.UTC)).isEmpty()) {
                throw value.refusal("\"" + value.text() + "\" never comes");
            }
        } catch (IllegalArgumentException malformed) {
            throw value.refusal("\"" + value.text() + "\" is not five cron fields. \"30 2 * * *\" is 02:30 every day");
        }
        return value.text();
    }

    private static Driving driving(ProgramMapping program, Preset preset, ProgramTables tables) {
        SpeedTable learnt = program.or("learntSpeeds", SpeedTable.NONE, tables::learntSpeeds);
        return new Driving(
                program.optional("drivingSide", value -> value.choice(DrivingSide.class)),
                program.or("turns", preset.turns(learnt.turns()), value -> turns(value, preset.turns(learnt.turns()))),
                program.or("speeds", List.of(), value -> value.list(ProgramReader::speedPeriod)),
                learnt.speeds());
    }

    private static TurnTimes turns(ProgramValue value, TurnTimes usual) {
        ProgramMapping turns =
                value.fields("junction", "slight", "near", "across", "sharp", "deadEnd", "uTurn", "lift");
        return new TurnTimes(
                turns.or("junction", usual.junction(), ProgramReader::turnTime),
                turns.or("slight", usual.slight(), ProgramReader::turnTime),
                turns.or("near", usual.near(), ProgramReader::turnTime),
                turns.or("across", usual.across(), ProgramReader::turnTime),
                turns.or("sharp", usual.sharp(), ProgramReader::turnTime),
                turns.or("deadEnd", usual.deadEnd(), ProgramReader::turnTime),
                turns.or("uTurn", usual.uTurn(), ProgramReader::turnTime),
                turns.or("lift", usual.lift(), ProgramReader::turnTime));
    }

    private static Duration turnTime(ProgramValue value) {
        return value.duration(Duration.ZERO, MAX_TURN);
    }

    private static SpeedPeriod speedPeriod(ProgramValue value) {
        ProgramMapping period = value.fields("hours", "factor");
        return new SpeedPeriod(
                period.required("hours").parsed(DailyHours::parse), FleetReader.speedFactor(period.required("factor")));
    }
}
