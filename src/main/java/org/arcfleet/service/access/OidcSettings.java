package org.arcfleet.service.access;

import io.smallrye.config.ConfigMapping;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** How people sign in through an OpenID Connect provider. Without an issuer, they do not. */
@ConfigMapping(prefix = "arcfleet.oidc")
interface OidcSettings {
    Optional<String> issuer();

    Optional<String> clientId();

    Optional<String> clientSecret();

    /** The service's address in a browser. */
    String home();

    String scopes();

    /** The claim that lists a person's groups: its name, or a path such as realm_access.roles. */
    String groupsClaim();

    List<String> admins();

    List<String> operators();

    List<String> viewers();

    Duration session();
}
