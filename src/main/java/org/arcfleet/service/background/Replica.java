package org.arcfleet.service.background;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** This process, as one of those that share the stores. */
@Singleton
public class Replica {
    private final Set<ReplicaRole> roles;

    Replica(@ConfigProperty(name = "arcfleet.roles") Set<ReplicaRole> roles) {
        this.roles = roles;
    }

    public boolean has(ReplicaRole role) {
        return roles.contains(role);
    }

    /** Starts the loops, unless they are the work of other replicas. */
    public void run(ReplicaRole role, BackgroundLoop... loops) {
        if (has(role)) {
            List.of(loops).forEach(BackgroundLoop::start);
        }
    }
}
