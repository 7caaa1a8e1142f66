package org.arcfleet.service.access;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Keeps the first admin token in step with the configuration: a new secret there replaces the old one. */
@Singleton
class FirstToken {
    private final String secret;

    FirstToken(@ConfigProperty(name = "arcfleet.first-token") String secret) {
        this.secret = secret;
    }

    @Transactional
    void store(@Observes StartupEvent start) {
        byte[] hash = Token.hash(secret);
        // A token that was made through the API may be promoted to be the first.
        Token.delete("hash = ?1 and id <> ?2", hash, Token.FIRST);
        Token.getEntityManager()
                .createNativeQuery("""
                        insert into tokens (id, hash, name, role, created_at) values (?1, ?2, 'admin', 'ADMIN', now())
                        on conflict (id) do update set hash = excluded.hash""")
                .setParameter(1, Token.FIRST)
                .setParameter(2, hash)
                .executeUpdate();
    }
}
