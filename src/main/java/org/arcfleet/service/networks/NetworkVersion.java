package org.arcfleet.service.networks;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.QueryOptions;
import org.arcfleet.service.api.SqlRows;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.corrections.Correction;
import org.arcfleet.streets.corrections.CorrectionReader;
import org.arcfleet.streets.layers.ReadOptions;
import org.jspecify.annotations.Nullable;

/** One import of a map file. The file itself is in a table of its own, and is read only when it is needed. */
@Entity
@Table(name = "networks")
public class NetworkVersion extends PanacheEntityBase {
    static final String IS_LATEST = "n.version = (select max(o.version) from NetworkVersion o where o.name = n.name)";

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String name;
    int version;
    String sha256;
    String report;

    /** Those that its file is read with, as a JSON object. */
    String options;

    @Enumerated(EnumType.STRING)
    ReadingRules rules;

    Instant importedAt;

    static Optional<NetworkVersion> latest(String name) {
        return find("name = ?1 order by version desc", name).firstResultOptional();
    }

    static Optional<NetworkVersion> numbered(String name, String version) {
        return version.matches("\\d{1,9}")
                ? find("name = ?1 and version = ?2", name, Integer.valueOf(version))
                        .firstResultOptional()
                : Optional.empty();
    }

    /** Makes other imports of this name wait until the transaction ends. */
    static void lock(String name) {
        getEntityManager()
                .createNativeQuery("select 1 from pg_advisory_xact_lock(hashtext('network'), hashtext(?1))")
                .setParameter(1, name)
                .getSingleResult();
    }

    boolean isOf(String fileHash, ReadOptions given) {
        return sha256.equals(fileHash) && QueryOptions.read(options).equals(given);
    }

    /** A file that an earlier version holds is not stored again. */
    void storeFile(byte[] file, String formerIds) {
        byte[] content = holders().isEmpty() ? file : new byte[0];
        getEntityManager()
                .createNativeQuery("insert into network_files (network_id, content, former_ids) values (?1, ?2, ?3)")
                .setParameter(3, formerIds)
                .setParameter(1, id)
                .setParameter(2, content)
                .executeUpdate();
    }

    byte[] file() {
        return SqlRows.query(
                        "select content from network_files where network_id = ?",
                        row -> row.getBytes(1),
                        holders().get(0))
                .get(0);
    }

    private List<Long> holders() {
        return SqlRows.query(
                "select id from networks join network_files on network_id = id where name = ? and sha256 = ? and octet_length(content) > 0",
                row -> row.getLong(1),
                name,
                sha256);
    }

    List<Correction> corrections() {
        return SqlRows.query(
                        "select content from network_corrections where network_id = ?", row -> row.getString(1), id)
                .stream()
                .flatMap(text ->
                        CorrectionReader.read(text.getBytes(StandardCharsets.UTF_8), "the corrections of " + name)
                                .stream())
                .toList();
    }

    void storeCorrections(List<Correction> corrections) {
        if (!corrections.isEmpty()) {
            SqlRows.update(
                    "insert into network_corrections values (?, ?)",
                    id,
                    Correction.asCollection(corrections).toString());
        }
    }

    String formerIds() {
        return SqlRows.query("select former_ids from network_files where network_id = ?", row -> row.getString(1), id)
                .get(0);
    }

    static NetworkVersion named(String name) {
        return latest(name).orElseThrow(() -> ApiException.notFound("there is no network " + name));
    }

    /** With no version, the latest. */
    static NetworkVersion named(String name, @Nullable String version) {
        return version == null
                ? named(name)
                : numbered(name, version)
                        .orElseThrow(
                                () -> ApiException.notFound("there is no network " + name + " in version " + version));
    }
}
