package org.arcfleet.service.web;

import io.vertx.core.MultiMap;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The headers that tell a browser what it may do with an answer. A route's own caching rule stands. */
@Singleton
class SecurityHeaders {
    /** The printed report is opened as a blob, which inherits this policy and has its styles inline. */
    private static final String PAGES =
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:%1$s;"
                    + " connect-src 'self'%1$s; font-src 'self'%1$s; frame-src blob:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'";

    /** Any site may embed the residents' page, or read its data. It has no script and knows no user. */
    private static final String RESIDENTS =
            "default-src 'none'; style-src 'unsafe-inline'; img-src 'self'; base-uri 'none'; form-action 'self'";

    private static final String DATA = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'; sandbox";

    private final Map<String, String> forPages;
    private final Map<String, String> forData;
    private final Map<String, String> forResidents;

    /** A map style may take its tiles, sprites and fonts from any host. */
    SecurityHeaders(
            @ConfigProperty(name = "arcfleet.map-style") Optional<URI> mapStyle,
            @ConfigProperty(name = "arcfleet.public-url") Optional<String> publicUrl) {
        Map<String, String> all = new HashMap<>(Map.of(
                "X-Content-Type-Options", "nosniff",
                "X-Frame-Options", "SAMEORIGIN",
                "Referrer-Policy", "strict-origin",
                "Cross-Origin-Resource-Policy", "same-origin",
                "Permissions-Policy", "geolocation=(self), camera=(), microphone=()"));
        if (publicUrl.orElse("").startsWith("https:")) {
            all.put("Strict-Transport-Security", "max-age=31536000");
            // Over plain HTTP, a browser answers this one with an error.
            all.put("Cross-Origin-Opener-Policy", "same-origin");
        }
        forPages = with(
                all,
                PAGES.formatted(mapStyle.map(style -> " https: " + style.getScheme() + "://" + style.getHost() + ":*")
                        .orElse("")));
        forData = with(all, DATA);
        forResidents = with(all, RESIDENTS);
        forResidents.remove("X-Frame-Options");
        forResidents.put("Cross-Origin-Resource-Policy", "cross-origin");
        forResidents.put("Access-Control-Allow-Origin", "*");
    }

    private static Map<String, String> with(Map<String, String> headers, String policy) {
        Map<String, String> all = new HashMap<>(headers);
        all.put("Content-Security-Policy", policy);
        return all;
    }

    void install(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE).handler(request -> {
            request.addHeadersEndHandler(unused -> add(request));
            request.next();
        });
    }

    private void add(RoutingContext request) {
        String path = String.valueOf(request.request().path());
        MultiMap headers = request.response().headers();
        boolean open = !path.contains("..")
                && !path.contains("%2")
                && (path.startsWith("/public/") || path.startsWith("/api/v1/public/"));
        boolean page = !open && !path.startsWith("/api/") && !path.startsWith("/q/") && !path.startsWith("/auth/");
        (open ? forResidents : page ? forPages : forData).forEach(headers::set);
        if (page) {
            // An asset has its content's hash in its name. All else must be asked for anew, or an upgrade would not
            // show.
            headers.set(
                    "Cache-Control",
                    path.contains("/assets/") && request.response().getStatusCode() == 200
                            ? "public, max-age=31536000, immutable"
                            : "no-cache");
        } else if (!headers.contains("Cache-Control")) {
            headers.set("Cache-Control", "no-store");
        }
    }
}
