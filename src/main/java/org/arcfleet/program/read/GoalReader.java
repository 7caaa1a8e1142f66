package org.arcfleet.program.read;

import java.time.Duration;
import java.util.Map;
import org.arcfleet.program.CrewPreferences;
import org.arcfleet.program.Preset;
import org.arcfleet.program.Program;
import org.arcfleet.program.Program.Priorities;
import org.arcfleet.program.Program.ShapeWeights;
import org.arcfleet.program.yaml.CommandFlags;
import org.arcfleet.program.yaml.ProgramMapping;
import org.arcfleet.program.yaml.ProgramValue;

/** Reads what a program says makes one plan better than another. */
final class GoalReader {
    private static final double MAX_WEIGHT = 100;

    private GoalReader() {}

    static Program.RoutingGoal read(ProgramMapping program, Preset preset) {
        Priorities priorities = program.or("priorities", preset.priorities(), value -> value.choice(Priorities.class));
        return new Program.RoutingGoal(
                program.or("objective", preset.objective(), value -> value.choice(Program.Objective.class)),
                priorities,
                program.or("targets", Map.of(), value -> targets(value, priorities, program)),
                shape(program, preset.shape()));
    }

    /** A flag that tries a file with other priorities sets the file's targets aside. */
    private static Map<Integer, Duration> targets(ProgramValue value, Priorities priorities, ProgramMapping program) {
        Map<Integer, Duration> targets = WorkReader.timesByPriority(value, "target");
        if (priorities == Priorities.TIMED) {
            return targets;
        }
        if (CommandFlags.isFlag(value)) {
            throw value.refusal("targets need timed priorities. Add --priorities timed");
        }
        if (program.or("priorities", false, CommandFlags::isFlag)) {
            return Map.of();
        }
        throw value.refusal("targets need priorities: timed. For a time that may not be missed, use deadlines");
    }

    private static ShapeWeights shape(ProgramMapping program, ShapeWeights usual) {
        return new ShapeWeights(
                program.or("balance", usual.balance(), GoalReader::weight),
                program.or("compactness", usual.compactness(), GoalReader::weight),
                program.or("stability", usual.stability(), value -> value.duration(Duration.ZERO, Duration.ofDays(1))),
                program.or("continuity", usual.continuity(), GoalReader::weight),
                program.or("shape", usual.crews(), value -> crews(value, usual.crews())));
    }

    private static CrewPreferences crews(ProgramValue value, CrewPreferences usual) {
        if (!value.isMapping()) {
            return CrewPreferences.all(weight(value));
        }
        ProgramMapping weights = value.fields("bothSides", "district", "mainRoads", "bladeUp", "quietStops");
        return new CrewPreferences(
                weights.or("bothSides", usual.bothSides(), GoalReader::weight),
                weights.or("district", usual.district(), GoalReader::weight),
                weights.or("mainRoads", usual.mainRoads(), GoalReader::weight),
                weights.or("bladeUp", usual.bladeUp(), GoalReader::weight),
                weights.or("quietStops", usual.quietStops(), GoalReader::weight));
    }

    private static double weight(ProgramValue value) {
        return value.number(0, MAX_WEIGHT);
    }
}
