package org.arcfleet.service.repairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.arcfleet.common.BadInputException;
import org.arcfleet.operations.edit.Edits;
import org.arcfleet.program.Program;
import org.arcfleet.program.Vehicle;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.StoredEdits;
import org.arcfleet.service.programs.StoredFiles;
import org.arcfleet.service.programs.StoredProgram;

/**
 * What has become of a plan's program since the plan was requested. Reading it takes a transaction.
 *
 * @param planned the program as it was, with no edits
 * @param current empty if the program has been deleted, or cannot be read
 * @param edits the plan's own, on top of the program's present ones
 * @param programEdits those present ones
 * @param mapChanged whether its network has a later version
 */
public record ProgramChanges(
        Program planned,
        Optional<Program> current,
        Edits edits,
        Edits programEdits,
        boolean editsChanged,
        boolean mapChanged) {
    public static ProgramChanges since(StoredPlan plan) {
        Program planned = plan.readUneditedProgram();
        Optional<StoredProgram> stored = StoredProgram.findByIdOptional(plan.program);
        Optional<Program> current = stored.flatMap(program -> Arrays.equals(program.source, plan.readProgramSource())
                        && StoredFiles.lastUpload() == plan.readLastUpload()
                ? Optional.of(planned)
                : asOwn(plan, program));
        Edits own = plan.readEdits();
        Edits programEdits =
                stored.map(program -> StoredEdits.read(program.edits)).orElseGet(own::lasting);
        Edits edits = plan.readEditsOn(programEdits);
        boolean mapChanged =
                plan.networkVersion != null && NetworkStore.hasLaterVersion(plan.network, plan.networkVersion);
        return new ProgramChanges(planned, current, edits, programEdits, !edits.equals(own), mapChanged);
    }

    /** Nothing if it cannot be read, or does not fit the hours of the plan's storm. */
    private static Optional<Program> asOwn(StoredPlan plan, StoredProgram program) {
        try {
            return Optional.of(plan.readAsOwn(program.source, StoredFiles.LATEST));
        } catch (BadInputException unfit) {
            return Optional.empty();
        }
    }

    /** The plan's vehicles that the program no longer has, in the plan's order. */
    public List<String> removedVehicles() {
        Set<String> kept = current.orElse(planned).vehicleIds();
        return planned.vehicles().stream()
                .map(Vehicle::id)
                .filter(id -> !kept.contains(id))
                .toList();
    }

    /** The plan's vehicles that the program still has. */
    public Set<String> keptVehicles() {
        Set<String> kept = new HashSet<>(planned.vehicleIds());
        removedVehicles().forEach(kept::remove);
        return kept;
    }

    /** All of it in sentences, and also the pins that cannot hold. */
    public List<String> warnings() {
        List<String> sentences = new ArrayList<>();
        if (!removedVehicles().isEmpty()) {
            sentences.add("These vehicles have been removed from the program, and their work goes to the others: "
                    + String.join(", ", removedVehicles()) + ".");
        }
        if (editsChanged) {
            sentences.add("Pins or priorities have been published since this plan was made. It takes them in too.");
        }
        edits.pinsOutside(keptVehicles()).stream()
                .collect(Collectors.groupingBy(
                        pin -> String.valueOf(pin.vehicle()), TreeMap::new, Collectors.counting()))
                .forEach((vehicle, pins) -> sentences.add("%s pinned to %s, which is not in the fleet. The %s not hold."
                        .formatted(
                                pins == 1 ? "1 segment is" : pins + " segments are",
                                vehicle,
                                pins == 1 ? "pin does" : "pins do")));
        if (current.filter(program -> program.asksOtherwiseThan(planned)).isPresent()) {
            sentences.add(
                    "The program or one of its files has changed since this plan was requested. Plan again to use the changes.");
        }
        if (mapChanged) {
            sentences.add("The map has been imported again since this plan was made. Plan again to use the new one.");
        }
        return sentences;
    }
}
