package org.arcfleet.service.programs;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.arcfleet.program.Program;
import org.arcfleet.service.api.SqlRows;

/** Tells which programs have a vehicle. A program is read again only when it or a file has changed. */
@Singleton
public class ProgramRoster {
    private final Cache<String, ListedProgram> read =
            Caffeine.newBuilder().expireAfterAccess(Duration.ofDays(1)).build();

    /** A stored program as it is now. The edition changes whenever its content may have. */
    public record ListedProgram(
            String name, String network, String edition, Optional<Program> program, Set<String> vehicles) {}

    /** By name. It takes a transaction. */
    public List<ListedProgram> programs() {
        return SqlRows.query(
                        "select name, xmin::text || ' ' || (select coalesce(max(id), 0) from files) from programs order by name",
                        row -> Map.entry(row.getString(1), row.getString(2)))
                .stream()
                .flatMap(row -> listed(row.getKey(), row.getValue()).stream())
                .toList();
    }

    private Optional<ListedProgram> listed(String name, String edition) {
        return Optional.ofNullable(read.getIfPresent(name))
                .filter(known -> known.edition.equals(edition))
                .or(() -> StoredProgram.<StoredProgram>findByIdOptional(name).map(stored -> {
                    Optional<Program> program = stored.programIfReadable();
                    var fresh = new ListedProgram(
                            name,
                            stored.network,
                            edition,
                            program,
                            program.map(Program::vehicleIds).orElse(Set.of()));
                    read.put(name, fresh);
                    return fresh;
                }));
    }

    /** The network of the first program that has a vehicle. */
    public Optional<String> networkOf(String vehicle) {
        return programs().stream()
                .filter(program -> program.vehicles.contains(vehicle))
                .map(ListedProgram::network)
                .findFirst();
    }
}
