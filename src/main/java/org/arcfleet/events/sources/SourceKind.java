package org.arcfleet.events.sources;

import java.util.List;
import java.util.Locale;

/** The systems that positions, forecasts, closures and requests come from. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are those of List.of.
public enum SourceKind {
    OSMAND(List.of(), List.of()),
    TRACCAR(List.of("topic", "every"), List.of()),
    GEOTAB(List.of("url", "every", "credentials"), List.of("database", "userName", "password")),
    SAMSARA(List.of("url", "every", "credentials"), List.of("token")),
    ARCGIS(List.of("url", "every", "credentials", "fields", "zone"), List.of("token")),
    NWS(List.of("url", "every", "program", "contact"), List.of()),
    OPEN_METEO(List.of("url", "every", "program", "contact"), List.of()),
    MET_NORWAY(List.of("url", "every", "program", "contact"), List.of()),
    WZDX(List.of("url", "every", "credentials", "network"), List.of()),
    OPEN311(List.of("url", "every", "credentials", "network", "program"), List.of()),
    CIFS(List.of("url", "every", "credentials", "network", "zone"), List.of()),
    OPEN511(List.of("url", "every", "credentials", "network", "zone"), List.of()),
    DATEX2(List.of("url", "every", "credentials", "network", "zone"), List.of());

    /** The settings that it has beside those of every source. */
    final List<String> keys;

    final List<String> credentials;

    SourceKind(List<String> keys, List<String> credentials) {
        this.keys = keys;
        this.credentials = credentials;
    }

    public boolean isWeather() {
        return keys.contains("contact");
    }

    /** Whether it brings closures or requests. */
    public boolean isFeed() {
        return keys.contains("network");
    }

    String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
