package org.arcfleet.service.programs;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.arcfleet.common.BadInputException;
import org.arcfleet.planning.Planner;
import org.arcfleet.program.Program;
import org.arcfleet.program.read.ProgramReader;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.background.ConflictRetry;
import org.arcfleet.service.background.FailureKinds;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.networks.NetworkStore;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.layers.formats.LayerReader;
import org.jboss.logging.Logger;

/** Checks a program against its network and stores it, so that its faults show now and not in the night. */
@Singleton
public class ProgramStore {
    private final NetworkStore networks;
    private final Event<StoredProgram.Saved> saved;
    private final Clock clock;
    private final ApiJson json;

    ProgramStore(NetworkStore networks, Event<StoredProgram.Saved> saved, Clock clock, ApiJson json) {
        this.clock = clock;
        this.json = json;
        this.saved = saved;
        this.networks = networks;
    }

    /** A program that has been stored, and what it names that its network does not have. */
    record Checked(StoredProgram stored, List<String> warnings) {}

    /**
     * Reads every program that may name a file which the caller's transaction has just added or deleted, and gives their warnings
     * about it. A program that could not be read before has no say.
     */
    List<String> checkThoseNaming(StoredFile file) {
        List<String> warnings = new ArrayList<>();
        for (StoredProgram stored : StoredProgram.<StoredProgram>listAll()) {
            try {
                warnings.addAll(check(stored, file.name, file.id));
            } catch (RuntimeException failure) {
                if (passesCheck(stored, file.name, file.id - 1)) {
                    throw failure;
                }
            }
        }
        return warnings.stream().distinct().toList();
    }

    /** Stores a layer or table, in the caller's transaction if there is one. */
    public FileResource.FileView putFile(String name, ReadOptions options, byte[] content) {
        Layer layer = LayerReader.read(content, name, options);
        return FileResource.FileView.of(
                layer, QuarkusTransaction.joiningExisting().call(() -> {
                    StoredFile file = StoredFile.add(
                            name, options, json.write(FileResource.FileView.of(layer, null)), content, clock.instant());
                    Audit.note(AuditAction.FILE_STORED, name, layer.rows().size() + " rows");
                    return checkThoseNaming(file);
                }));
    }

    /** Loads a program in order to change it and to add files. */
    public StoredProgram lockedWithFiles(String name) {
        StoredFile.lockAll();
        return StoredProgram.locked(name).orElseThrow(() -> ApiException.notFound("there is no program " + name));
    }

    private boolean passesCheck(StoredProgram stored, String file, long upload) {
        try {
            check(stored, file, upload);
            return true;
        } catch (RuntimeException failure) {
            Logger.getLogger(ProgramStore.class)
                    .warnf("The program %s cannot be read: %s", stored.name, FailureKinds.causeUnlessOutage(failure));
            return false;
        }
    }

    private List<String> check(StoredProgram stored, String file, long upload) {
        var named = new AtomicBoolean();
        Program program = ProgramReader.read(stored.source, "program " + stored.name, Map.of(), (name, options) -> {
            named.compareAndSet(false, StoredFiles.nameIn(name).equals(file));
            return StoredFiles.asOf(upload).read(name, options);
        });
        return named.get()
                ? Planner.check(networkOf(program).network(), program, clock.instant()).stream()
                        .filter(warning -> warning.contains(file))
                        .toList()
                : List.of();
    }

    /** It is checked with no lock held, and so again if a file has come or gone meanwhile. */
    Checked put(String name, byte[] source, Precondition precondition) {
        return ConflictRetry.untilStored(overdue -> {
            long upload = QuarkusTransaction.requiringNew().call(StoredFiles::lastUpload);
            Program program = ProgramReader.read(source, "program " + name, Map.of(), StoredFiles.asOf(upload));
            LoadedNetwork network = networkOf(program);
            List<String> warnings = Planner.check(network.network(), program, clock.instant());
            Optional<StoredProgram> stored = QuarkusTransaction.requiringNew().call(() -> {
                StoredFile.lockAll();
                return StoredFiles.lastUpload() == upload
                        ? Optional.of(store(name, source, program, network, precondition))
                        : Optional.empty();
            });
            return stored.map(row -> new Checked(row, warnings));
        });
    }

    /** Under the lock on the files, no one else can make a program of this name. */
    private StoredProgram store(
            String name, byte[] source, Program program, LoadedNetwork network, Precondition precondition) {
        Optional<StoredProgram> existing = StoredProgram.locked(name);
        precondition.check(name, existing.orElse(null));
        StoredProgram stored = existing.orElseGet(StoredProgram::new);
        Instant now = clock.instant();
        stored.name = name;
        stored.network = network.name();
        stored.source = source;
        stored.updatedAt = now;
        // A run that has just fallen due is still owed.
        boolean owed = stored.nextRunAt != null && !stored.nextRunAt.isAfter(now);
        if (!owed || program.runs().schedule() == null) {
            stored.scheduleAfter(now, program);
        }
        stored.persistAndFlush();
        Audit.note(AuditAction.PROGRAM_STORED, name, null);
        saved.fire(new StoredProgram.Saved());
        return stored;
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
