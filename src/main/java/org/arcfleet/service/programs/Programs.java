package org.arcfleet.service.programs;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.arcfleet.planning.Planner;
import org.arcfleet.planning.program.Program;
import org.arcfleet.planning.program.ProgramReader;
import org.arcfleet.service.access.Action;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.Networks;
import org.arcfleet.solver.run.BadInputException;

/** Checks a program against its network and stores it, so that its faults show now and not in the night. */
@Singleton
class Programs {
    private final Networks networks;
    private final Event<StoredProgram.Saved> saved;

    Programs(Networks networks, Event<StoredProgram.Saved> saved) {
        this.saved = saved;
        this.networks = networks;
    }

    /** A program that has been stored, and what it names that its network does not have. */
    record Checked(StoredProgram stored, List<String> warnings) {}

    /** Reads every program that may name this file, in the caller's transaction. Gives their warnings about it. */
    List<String> checkThoseNaming(String file) {
        List<String> warnings = new ArrayList<>();
        for (StoredProgram stored : StoredProgram.<StoredProgram>listAll()) {
            var named = new AtomicBoolean();
            Program program = ProgramReader.read(stored.source, "program " + stored.name, Map.of(), (name, options) -> {
                named.compareAndSet(false, StoredFiles.nameIn(name).equals(file));
                return StoredFiles.asOf(StoredFiles.LATEST).read(name, options);
            });
            if (named.get()) {
                Planner.check(networkOf(program).network(), program).stream()
                        .filter(warning -> warning.contains(file))
                        .forEach(warnings::add);
            }
        }
        return warnings.stream().distinct().toList();
    }

    Checked put(String name, byte[] source) {
        Program program = ProgramReader.read(source, "program " + name, Map.of(), StoredFiles.asOf(StoredFiles.LATEST));
        LoadedNetwork network = networkOf(program);
        List<String> warnings = Planner.check(network.network(), program);
        return QuarkusTransaction.requiringNew().call(() -> {
            StoredProgram.getEntityManager()
                    .createNativeQuery("insert into programs (name, network, source, updated_at)"
                            + " values (?1, '', '', now()) on conflict do nothing")
                    .setParameter(1, name)
                    .executeUpdate();
            StoredProgram stored = StoredProgram.locked(name).orElseThrow();
            Instant now = Instant.now();
            stored.network = network.name();
            stored.source = source;
            stored.updatedAt = now;
            // A run that has just fallen due is still owed.
            boolean owed = stored.nextRunAt != null && !stored.nextRunAt.isAfter(now);
            if (!owed || program.schedule() == null) {
                stored.scheduleAfter(now, program);
            }
            Audit.note(Action.PROGRAM_STORED, name, null);
            saved.fire(new StoredProgram.Saved());
            return new Checked(stored, warnings);
        });
    }

    private LoadedNetwork networkOf(Program program) {
        String name = program.network();
        if (name == null) {
            throw new BadInputException("the program needs the key network. " + choices());
        }
        return networks.latest(name)
                .orElseThrow(
                        () -> new BadInputException("the program's network " + name + " does not exist. " + choices()));
    }

    private String choices() {
        List<String> names = networks.names();
        return names.isEmpty()
                ? "Import a map first, with PUT /api/v1/networks/NAME."
                : "The networks are: " + String.join(", ", names) + ".";
    }
}
