package org.arcfleet.service.access;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.security.MessageDigest;
import java.time.Clock;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * The tokens whose secrets come from the configuration. Each replica knows its own without the database, so metrics can be read
 * during an outage, and a new secret can be rolled out one replica at a time.
 */
@Singleton
class ConfiguredTokens {
    static final Caller FIRST_ADMIN = new Caller(Token.FIRST, "admin", Role.ADMIN, null, null);

    private final Optional<byte[]> admin;
    private final Optional<byte[]> metrics;

    ConfiguredTokens(
            @ConfigProperty(name = "arcfleet.first-token") Optional<String> admin,
            @ConfigProperty(name = "arcfleet.metrics-token") Optional<String> metrics) {
        this.admin = admin.map(Token::hash);
        this.metrics = metrics.map(Token::hash);
    }

    boolean isAdmin(String secret) {
        return matches(admin, secret);
    }

    boolean isMetrics(String secret) {
        return matches(metrics, secret);
    }

    private static boolean matches(Optional<byte[]> hash, String secret) {
        return hash.isPresent() && MessageDigest.isEqual(hash.get(), Token.hash(secret));
    }

    /** Lists the first admin token among the others. A new secret replaces the old one. */
    @Transactional
    void store(@Observes StartupEvent start, Clock clock) {
        admin.ifPresent(hash -> {
            // A token that was made through the API may be promoted to be the first.
            Token.delete("hash = ?1 and id <> ?2", hash, Token.FIRST);
            Token.getEntityManager()
                    .createNativeQuery("""
                    insert into tokens (id, hash, name, role, created_at) values (?1, ?2, 'admin', 'ADMIN', ?3)
                    on conflict (id) do update set hash = excluded.hash""")
                    .setParameter(1, Token.FIRST)
                    .setParameter(2, hash)
                    .setParameter(3, clock.instant())
                    .executeUpdate();
        });
    }
}
