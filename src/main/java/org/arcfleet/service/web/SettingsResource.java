package org.arcfleet.service.web;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.Optional;
import org.arcfleet.service.access.RoleNames;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/settings")
@Tag(name = "Settings")
public class SettingsResource {
    /**
     * What the web apps take from the service's configuration.
     *
     * @param mapStyle the URL of a MapLibre style to draw beneath the streets
     * @param publicUrl the service's address as clients see it
     */
    public record Settings(
            @Nullable String mapStyle, @Nullable String publicUrl) {}

    private final Settings settings;

    SettingsResource(
            @ConfigProperty(name = "arcfleet.map-style") Optional<String> mapStyle,
            @ConfigProperty(name = "arcfleet.public-url") Optional<String> publicUrl) {
        settings = new Settings(mapStyle.orElse(null), publicUrl.orElse(null));
    }

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER, RoleNames.DRIVER})
    @Operation(summary = "The map style and the public address, where they are configured")
    public Settings get() {
        return settings;
    }
}
