package org.arcfleet.service.access;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** A bearer token. Only a hash of its secret is kept; the secrets are long and random, so a fast hash is enough. */
@Entity
@Table(name = "tokens")
public class Token extends PanacheEntityBase {
    /** The id of the admin token that the configuration sets. */
    static final UUID FIRST = new UUID(0, 0);

    @Id
    UUID id;

    byte[] hash;
    String name;

    @Enumerated(EnumType.STRING)
    Role role;

    @Nullable
    String vehicle;

    Instant createdAt;

    static Optional<Token> withSecret(String secret) {
        return find("hash", (Object) hash(secret)).firstResultOptional();
    }

    static byte[] hash(String secret) {
        return DigestUtils.sha256(secret);
    }
}
