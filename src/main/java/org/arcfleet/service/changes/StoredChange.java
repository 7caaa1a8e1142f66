package org.arcfleet.service.changes;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Query;
import jakarta.persistence.Table;
import java.time.Duration;
import java.util.List;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** One entry of the operators' stream. The database's triggers write them. */
@Entity
@Immutable
@Table(name = "changes")
public class StoredChange extends PanacheEntityBase {
    @Id
    long id;

    /** Null until it has committed and been numbered. */
    @Nullable
    Long sequence;

    String kind;
    String data;

    /** Numbers the entries that have committed, unless another replica is at it, and gives the highest number. */
    static long number() {
        if ((Boolean)
                run("select pg_try_advisory_xact_lock(hashtext('changes'))").getSingleResult()) {
            run("""
                    update changes set sequence = fresh.sequence
                    from (select id, row_number() over (order by id) + (select coalesce(max(sequence), 0) from changes) as sequence
                          from changes where sequence is null) fresh
                    where changes.id = fresh.id""").executeUpdate();
        }
        return (Long) run("select coalesce(max(sequence), 0) from changes").getSingleResult();
    }

    /** By the database's clock, which dates them. The last one always stays, to carry the count. */
    static void deleteOlderThan(Duration age) {
        run("delete from changes where sequence <= (select max(sequence) from changes where created_at < now() - ?1 * interval '1 second') and sequence < (select max(sequence) from changes)")
                .setParameter(1, age.toSeconds())
                .executeUpdate();
    }

    static List<StoredChange> after(long sequence, int atMost) {
        return find("sequence > ?1 order by sequence", sequence)
                .range(0, atMost - 1)
                .list();
    }

    private static Query run(String sql) {
        return getEntityManager().createNativeQuery(sql);
    }
}
