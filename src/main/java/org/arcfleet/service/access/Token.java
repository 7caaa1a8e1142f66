package org.arcfleet.service.access;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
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

    /** The prefix lets people and secret scanners recognise a token. */
    private static final String PREFIX = "arcfleet_";

    private static final int SECRET_BYTES = 32;
    private static final SecureRandom RANDOM = new SecureRandom();

    @Id
    UUID id;

    byte[] hash;
    String name;

    @Enumerated(EnumType.STRING)
    Role role;

    @Nullable
    String vehicle;

    Instant createdAt;

    @Nullable
    Instant expiresAt;

    /** Whether a sign-in through OIDC made it. */
    boolean signedIn;

    public static String newSecret() {
        byte[] random = new byte[SECRET_BYTES];
        RANDOM.nextBytes(random);
        return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(random);
    }

    static Token of(String secret, String name, Role role, Instant now, @Nullable Instant expiresAt) {
        var token = new Token();
        token.id = UUID.randomUUID();
        token.hash = hash(secret);
        token.name = name;
        token.role = role;
        token.createdAt = now;
        token.expiresAt = expiresAt;
        return token;
    }

    /** The vehicles that a driver is signed in for. */
    public static List<String> vehiclesWithDrivers(Instant now) {
        return find(
                        "select distinct vehicle from Token where vehicle is not null and (expiresAt is null or expiresAt > ?1)",
                        now)
                .project(String.class)
                .list();
    }

    Caller holder() {
        return new Caller(id, name, role, vehicle, expiresAt);
    }

    static Optional<Token> withSecret(String secret) {
        return find("hash", (Object) hash(secret)).firstResultOptional();
    }

    static byte[] hash(String secret) {
        return DigestUtils.sha256(secret);
    }
}
