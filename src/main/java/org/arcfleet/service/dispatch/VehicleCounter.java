package org.arcfleet.service.dispatch;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;

/** Numbers a vehicle's assignments. Under its row lock they commit in order, so a reader never skips one. */
@Entity
@Table(name = "vehicles")
public class VehicleCounter extends PanacheEntityBase {
    @Id
    String id;

    long lastSequence;

    /** Locks the vehicles until the transaction ends, always in the same order so that publishers cannot deadlock. */
    static Map<String, VehicleCounter> locked(Collection<String> vehicles) {
        String[] ids = vehicles.stream().sorted().toArray(String[]::new);
        getEntityManager()
                .createNativeQuery("insert into vehicles select unnest(?1), 0 on conflict do nothing")
                .setParameter(1, ids)
                .executeUpdate();
        Map<String, VehicleCounter> counters = new TreeMap<>();
        getSession()
                .createNativeQuery(
                        "select * from vehicles where id = any (?1) order by id for update", VehicleCounter.class)
                .setParameter(1, ids)
                .list()
                .forEach(counter -> counters.put(counter.id, counter));
        return counters;
    }

    long next() {
        return ++lastSequence;
    }
}
