package org.arcfleet.lab.methods;

import static org.arcfleet.lab.methods.MethodRequirement.ALL_REQUIRED;
import static org.arcfleet.lab.methods.MethodRequirement.ARC_FOREST;
import static org.arcfleet.lab.methods.MethodRequirement.CLOSED;
import static org.arcfleet.lab.methods.MethodRequirement.CONNECTED;
import static org.arcfleet.lab.methods.MethodRequirement.EVEN;
import static org.arcfleet.lab.methods.MethodRequirement.EVEN_ROOM;
import static org.arcfleet.lab.methods.MethodRequirement.FEW_TASKS;
import static org.arcfleet.lab.methods.MethodRequirement.FIXED_EDGES;
import static org.arcfleet.lab.methods.MethodRequirement.LOOSE_ORDER;
import static org.arcfleet.lab.methods.MethodRequirement.NOT_WINDY;
import static org.arcfleet.lab.methods.MethodRequirement.NO_CLOCK;
import static org.arcfleet.lab.methods.MethodRequirement.NO_DEADLINES;
import static org.arcfleet.lab.methods.MethodRequirement.NO_LIMITS;
import static org.arcfleet.lab.methods.MethodRequirement.NO_VISITS;
import static org.arcfleet.lab.methods.MethodRequirement.NO_WINDOWS;
import static org.arcfleet.lab.methods.MethodRequirement.ONE_CLASS;
import static org.arcfleet.lab.methods.MethodRequirement.ONE_VEHICLE;
import static org.arcfleet.lab.methods.MethodRequirement.STEADY_TIMES;
import static org.arcfleet.lab.methods.MethodRequirement.UNDIRECTED_OR_DIRECTED;
import static org.arcfleet.lab.methods.MethodRequirement.WHOLE_DEMANDS;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;

/** The methods that a user can name. */
public enum SolveMethod {
    AUTO,
    UNDIRECTED,
    DIRECTED,
    CONNECTED_RURAL,
    EVEN_MIXED,
    EULERIAN_WINDY,
    ARCS_FOREST,
    HIERARCHICAL,
    EXACT,
    DEADLINES,
    TIME_DEPENDENT,
    TIME_PROGRAM,
    MIXED_1,
    MODIFIED_MIXED_1,
    IMPROVED_MIXED_1,
    MIXED_2,
    MODIFIED_MIXED_2,
    IMPROVED_MIXED_2,
    MIX_12,
    MODIFIED_MIX_12,
    IMPROVED_MIX_12,
    FLOW_LP,
    ODD_CUTS,
    RURAL_TOUR,
    RURAL_BRANCH,
    PATH_SCANNING,
    AUGMENT_MERGE,
    TOUR_SPLITTING,
    CONSTRUCT_STRIKE,
    PARALLEL_INSERT,
    AUGMENT_INSERT,
    CYCLE_ASSIGNMENT,
    CARPET,
    SEARCH,
    COLUMN_GENERATION;

    /** The method of this name, whatever its case and hyphens. */
    public static SolveMethod named(String name) {
        return Arrays.stream(values())
                .filter(method -> method.name().replace("_", "").equalsIgnoreCase(name.replaceAll("[-_ ]", "")))
                .findFirst()
                .orElseThrow(() -> new BadInputException("unknown method \"" + name + "\". The methods are: "
                        + Arrays.stream(values()).map(SolveMethod::toString).collect(Collectors.joining(", ")) + "."));
    }

    /** The quick tests come first, and those that look at the layers last. */
    List<MethodRequirement> needs() {
        List<MethodRequirement> general = switch (this) {
            case AUTO -> List.of();
            case COLUMN_GENERATION -> List.of(MethodRequirement.PLAIN_PROBLEM);
            case SEARCH -> List.of(WHOLE_DEMANDS);
            default -> List.of(MethodRequirement.PLAIN_PROBLEM, NO_WINDOWS, WHOLE_DEMANDS);
        };
        return Stream.concat(general.stream(), ownNeeds().stream()).toList();
    }

    private List<MethodRequirement> ownNeeds() {
        return switch (this) {
            case AUTO -> List.of();
            case UNDIRECTED ->
                List.of(ONE_VEHICLE, NO_CLOCK, ONE_CLASS, MethodRequirement.UNDIRECTED, ALL_REQUIRED, CONNECTED);
            case DIRECTED ->
                List.of(ONE_VEHICLE, NO_CLOCK, ONE_CLASS, MethodRequirement.DIRECTED, ALL_REQUIRED, CONNECTED);
            case CONNECTED_RURAL -> List.of(ONE_VEHICLE, NO_CLOCK, ONE_CLASS, UNDIRECTED_OR_DIRECTED, CONNECTED);
            case EVEN_MIXED -> List.of(ONE_VEHICLE, NO_CLOCK, ONE_CLASS, CLOSED, NOT_WINDY, EVEN_ROOM, EVEN, CONNECTED);
            case EULERIAN_WINDY -> List.of(ONE_VEHICLE, NO_CLOCK, ONE_CLASS, CLOSED, EVEN_ROOM, EVEN, CONNECTED);
            case ARCS_FOREST -> List.of(ONE_VEHICLE, NO_CLOCK, ONE_CLASS, CLOSED, FIXED_EDGES, ARC_FOREST, CONNECTED);
            case HIERARCHICAL -> List.of(ONE_VEHICLE, NO_CLOCK, UNDIRECTED_OR_DIRECTED, CONNECTED);
            case EXACT -> List.of(ONE_VEHICLE, NO_CLOCK);
            case DEADLINES -> List.of(ONE_VEHICLE, STEADY_TIMES, NO_LIMITS, NO_VISITS, LOOSE_ORDER);
            case TIME_DEPENDENT -> List.of(ONE_VEHICLE, NO_LIMITS, NO_VISITS, LOOSE_ORDER);
            case TIME_PROGRAM -> List.of(ONE_VEHICLE, NO_DEADLINES, ONE_CLASS, NO_LIMITS, NO_VISITS);
            case MIXED_1,
                    MODIFIED_MIXED_1,
                    IMPROVED_MIXED_1,
                    MIXED_2,
                    MODIFIED_MIXED_2,
                    IMPROVED_MIXED_2,
                    MIX_12,
                    MODIFIED_MIX_12,
                    IMPROVED_MIX_12 -> List.of(ONE_VEHICLE, NO_CLOCK, ONE_CLASS, NOT_WINDY, NO_LIMITS, CONNECTED);
            case FLOW_LP, ODD_CUTS -> List.of(ONE_VEHICLE, NO_CLOCK, ONE_CLASS, CONNECTED);
            case RURAL_TOUR, RURAL_BRANCH ->
                List.of(ONE_VEHICLE, NO_CLOCK, ONE_CLASS, CLOSED, MethodRequirement.UNDIRECTED, NO_LIMITS);
            case PATH_SCANNING, AUGMENT_MERGE, TOUR_SPLITTING, SEARCH ->
                List.of(NO_CLOCK, ONE_CLASS, CLOSED, NO_LIMITS);
            case CONSTRUCT_STRIKE, PARALLEL_INSERT, AUGMENT_INSERT, CYCLE_ASSIGNMENT, CARPET ->
                List.of(
                        NO_CLOCK,
                        ONE_CLASS,
                        CLOSED,
                        NO_LIMITS,
                        NO_VISITS,
                        MethodRequirement.UNDIRECTED,
                        MethodRequirement.CLASSIC_SIZE);
            case COLUMN_GENERATION -> List.of(NO_CLOCK, ONE_CLASS, CLOSED, NO_LIMITS, FEW_TASKS);
        };
    }

    /** The name on the command line and in answers. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
