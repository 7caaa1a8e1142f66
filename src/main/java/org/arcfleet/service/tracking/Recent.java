package org.arcfleet.service.tracking;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** A cache that forgets what has not been asked for in an hour. Threads may share it. */
final class Recent<K, V> {
    private static final long KEEP_NANOS = Duration.ofHours(1).toNanos();

    private record Entry<V>(V value, long usedAt) {}

    /** In the order of their last use. */
    private final Map<K, Entry<V>> entries = new LinkedHashMap<>();

    synchronized V get(K key, Supplier<V> make) {
        Entry<V> known = entries.remove(key);
        V value = known == null ? make.get() : known.value();
        long now = System.nanoTime();
        entries.put(key, new Entry<>(value, now));
        for (var oldest = entries.values().iterator(); now - oldest.next().usedAt() > KEEP_NANOS; ) {
            oldest.remove();
        }
        return value;
    }

    synchronized void forget(K key) {
        entries.remove(key);
    }

    synchronized void clear() {
        entries.clear();
    }
}
