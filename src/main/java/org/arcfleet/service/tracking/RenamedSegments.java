package org.arcfleet.service.tracking;

import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.arcfleet.service.networks.NetworkStore;

/** Carries the service history over to the ids that a new version of a network gives its segments. */
@Singleton
class RenamedSegments {
    private static final String RENAME = """
            with moved as (
                delete from last_served using unnest(?1, ?2) as renamed (old, new)
                where segment = old and program in (select name from programs where network = ?3)
                returning program, new, pass, forward, vehicle, served_at)
            insert into last_served (program, segment, pass, forward, vehicle, served_at)
            select distinct on (program, new, pass) * from moved order by program, new, pass, served_at desc
            on conflict (program, segment, pass) do update
            set forward = excluded.forward, vehicle = excluded.vehicle, served_at = excluded.served_at
            where last_served.served_at < excluded.served_at""";

    void follow(@Observes NetworkStore.Renamed renamed) {
        Panache.getSession()
                .createNativeMutationQuery(RENAME)
                .setParameter(1, renamed.newIds().keySet().toArray(String[]::new))
                .setParameter(2, renamed.newIds().values().toArray(String[]::new))
                .setParameter(3, renamed.network())
                .executeUpdate();
    }
}
