package org.arcfleet.service.networks;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import org.arcfleet.service.api.QueryOptions;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.layers.ReadOptions;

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

    void storeFile(byte[] content, String formerIds) {
        getEntityManager()
                .createNativeQuery("insert into network_files (network_id, content, former_ids) values (?1, ?2, ?3)")
                .setParameter(3, formerIds)
                .setParameter(1, id)
                .setParameter(2, content)
                .executeUpdate();
    }

    byte[] file() {
        return (byte[]) beside("content");
    }

    String formerIds() {
        return (String) beside("former_ids");
    }

    private Object beside(String column) {
        return getEntityManager()
                .createNativeQuery("select " + column + " from network_files where network_id = ?1")
                .setParameter(1, id)
                .getSingleResult();
    }
}
