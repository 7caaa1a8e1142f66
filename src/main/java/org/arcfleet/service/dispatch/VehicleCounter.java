package org.arcfleet.service.dispatch;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** Numbers a vehicle's assignments. Under its row lock they commit in order, so a reader never skips one. */
@Entity
@Table(name = "vehicles")
public class VehicleCounter extends PanacheEntityBase {
    @Id
    String id;

    long lastSequence;

    /** Locks the vehicles until the transaction ends, always in the same order so that publishers cannot deadlock. */
    static Map<String, VehicleCounter> locked(Collection<String> vehicles) {
        Map<String, VehicleCounter> counters = new TreeMap<>();
        for (String vehicle : new TreeSet<>(vehicles)) {
            getEntityManager()
                    .createNativeQuery("insert into vehicles (id, last_sequence) values (?1, 0) on conflict do nothing")
                    .setParameter(1, vehicle)
                    .executeUpdate();
            counters.put(vehicle, findById(vehicle, LockModeType.PESSIMISTIC_WRITE));
        }
        return counters;
    }

    long next() {
        return ++lastSequence;
    }
}
