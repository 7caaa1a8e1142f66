package org.arcfleet.service.access;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.ws.rs.core.Response.Status;
import java.security.Principal;
import java.time.Instant;
import java.util.UUID;
import org.arcfleet.service.api.ApiException;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a request.
 *
 * @param id that of the token; null for an access token from the OIDC provider
 */
public record Caller(
        @Nullable UUID id,
        String name,
        Role role,
        @Nullable String vehicle,
        @Nullable Instant expiresAt) implements Principal {
    boolean hasExpired(Instant now) {
        return expiresAt != null && !expiresAt.isAfter(now);
    }

    public static Caller of(SecurityIdentity identity) {
        return (Caller) identity.getPrincipal();
    }

    /** The sender of this caller's events. All phones of one vehicle are one sender. */
    public String sender() {
        return role == Role.DRIVER ? "vehicle " + vehicle : id == null ? "user " + name : "token " + id;
    }

    /** Refuses a driver whose vehicle is another. */
    public void checkMaySee(String wanted) {
        if (role == Role.DRIVER && !wanted.equals(vehicle)) {
            throw new ApiException(Status.FORBIDDEN, "this token is for the vehicle " + vehicle + " only");
        }
    }

    /** Refuses a driver's event that is about another vehicle, or about none. */
    public void checkMaySend(@Nullable String aboutVehicle) {
        if (role == Role.DRIVER && (aboutVehicle == null || !aboutVehicle.equals(vehicle))) {
            throw new ApiException(
                    Status.FORBIDDEN, "this token may send only arcfleet.vehicle events whose subject is " + vehicle);
        }
    }

    /** An operator signs drivers in and out, and no one else. */
    void checkMayManage(Role tokenRole) {
        if (role != Role.ADMIN && tokenRole != Role.DRIVER) {
            throw new ApiException(Status.FORBIDDEN, "an operator may manage only drivers' tokens");
        }
    }

    @Override
    public String getName() {
        return name;
    }
}
