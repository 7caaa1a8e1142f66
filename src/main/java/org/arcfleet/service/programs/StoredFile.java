package org.arcfleet.service.programs;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import org.arcfleet.service.api.QueryOptions;
import org.arcfleet.streets.layers.ReadOptions;
import org.jspecify.annotations.Nullable;

/** One upload of a layer or table, or its deletion. Its bytes are read only when they are needed. */
@Entity
@Table(name = "files")
public class StoredFile extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String name;

    /** Those that it is read with, as a JSON object. */
    String options;

    /** What the API tells of it, as JSON; null for a deletion. */
    @Nullable
    String summary;

    Instant uploadedAt;

    static Optional<StoredFile> asOf(String name, long upload) {
        return StoredFile.<StoredFile>find("name = ?1 and id <= ?2 order by id desc", name, upload)
                .firstResultOptional()
                .filter(file -> file.summary != null);
    }

    /** Holds back uploads and deletions until the transaction ends. Take this lock before a program's. */
    static void lockAll() {
        getEntityManager()
                .createNativeQuery("select 1 from pg_advisory_xact_lock(hashtext('files'))")
                .getSingleResult();
    }

    /** Uploads wait for one another, so that they commit in the order of their numbers. */
    static StoredFile add(String name, ReadOptions options, @Nullable String summary, byte[] content, Instant now) {
        lockAll();
        var file = new StoredFile();
        file.name = name;
        file.options = QueryOptions.write(options);
        file.summary = summary;
        file.uploadedAt = now;
        file.persistAndFlush();
        getEntityManager()
                .createNativeQuery("update files set content = ?2 where id = ?1")
                .setParameter(1, file.id)
                .setParameter(2, content)
                .executeUpdate();
        return file;
    }

    ReadOptions readOptions() {
        return QueryOptions.read(options);
    }

    byte[] content() {
        return (byte[]) getEntityManager()
                .createNativeQuery("select content from files where id = ?1")
                .setParameter(1, id)
                .getSingleResult();
    }
}
