package org.arcfleet.service.web;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The headers of the web apps' files. Quarkus serves the files themselves. */
@Singleton
class Pages {
    /** The printed report is opened as a blob, which inherits this policy and has its styles inline. */
    private static final String POLICY =
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:%1$s;"
                    + " connect-src 'self'%1$s; font-src 'self'%1$s; frame-src blob:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'";

    private final String policy;

    /** A map style may take its tiles, sprites and fonts from any host. */
    Pages(@ConfigProperty(name = "arcfleet.map-style") Optional<URI> mapStyle) {
        policy = POLICY.formatted(mapStyle.map(style -> " https: " + style.getScheme() + "://" + style.getHost() + ":*")
                .orElse(""));
    }

    void install(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE).handler(this::addHeaders);
    }

    private void addHeaders(RoutingContext request) {
        String path = request.request().path();
        if ("/drive".equals(path) || "/favicon.ico".equals(path)) {
            request.redirect("/drive".equals(path) ? "drive/" : "icon.svg");
            return;
        }
        if (path != null && !path.startsWith("/api/") && !path.startsWith("/q/")) {
            // An asset has its content's hash in its name. All else must be asked for anew, or an upgrade would not
            // show.
            request.addHeadersEndHandler(unused -> request.response()
                    .putHeader(
                            "Cache-Control",
                            path.contains("/assets/") && request.response().getStatusCode() == 200
                                    ? "public, max-age=31536000, immutable"
                                    : "no-cache")
                    .putHeader("Content-Security-Policy", policy)
                    .putHeader("Referrer-Policy", "strict-origin"));
        }
        request.next();
    }
}
