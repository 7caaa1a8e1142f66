package org.arcfleet.service.dispatch;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A value for each of a vehicle's last few assignments, so that memory follows the size of the fleet and not the passing of time. */
public final class RecentAssignments<V> {
    /** Today's route, the one that it repairs, and tomorrow's. */
    private static final int OF_A_VEHICLE = 3;

    /** Each vehicle's are in the order of their last use. */
    private final Cache<String, Map<Long, V>> vehicles =
            Caffeine.newBuilder().expireAfterAccess(Duration.ofHours(1)).build();

    public V get(Assignment assignment, Supplier<V> make) {
        Map<Long, V> own = of(assignment);
        synchronized (own) {
            V known = own.remove(assignment.id);
            V value = known == null ? make.get() : known;
            own.put(assignment.id, value);
            if (own.size() > OF_A_VEHICLE) {
                own.remove(own.keySet().iterator().next());
            }
            return value;
        }
    }

    public Optional<V> find(Assignment assignment) {
        Map<Long, V> own = of(assignment);
        synchronized (own) {
            return Optional.ofNullable(own.get(assignment.id));
        }
    }

    public void forget(Assignment assignment) {
        Map<Long, V> own = of(assignment);
        synchronized (own) {
            own.remove(assignment.id);
        }
    }

    public void forget(String vehicle) {
        vehicles.invalidate(vehicle);
    }

    private Map<Long, V> of(Assignment assignment) {
        return vehicles.get(assignment.vehicle, unused -> new LinkedHashMap<>());
    }
}
