package org.arcfleet.service.web;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import org.arcfleet.service.api.Problem;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.background.ReplicaRole;

/** Sends a request on its way before any token is looked at. Quarkus serves the web apps' files themselves. */
@Singleton
class WebEntrance {
    private static final Map<String, String> REDIRECTS = Map.of("/drive", "drive/", "/favicon.ico", "icon.svg");

    void install(@Observes Router router, Replica replica) {
        router.route().order(Integer.MIN_VALUE + 1).handler(request -> {
            String path = request.normalizedPath();
            if (!replica.has(ReplicaRole.API) && !path.startsWith("/q/")) {
                Problem.of(404, "this replica does not have the role api. It serves only /q/health and /q/metrics.")
                        .send(request.response());
            } else if (REDIRECTS.containsKey(path)) {
                request.redirect(REDIRECTS.get(path));
            } else {
                request.next();
            }
        });
    }
}
