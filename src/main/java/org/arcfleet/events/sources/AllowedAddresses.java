package org.arcfleet.events.sources;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import org.arcfleet.common.BadInputException;

/** The servers that a source may name. Each is a scheme, a host and perhaps a port, and a host may begin with {@code *.}. */
public record AllowedAddresses(List<String> origins) {
    /** Refuses any other, and one with a user's name in it. */
    public URI checked(String url) {
        URI address = checkedWithQuery(url);
        if (address.getRawQuery() != null) {
            throw malformed();
        }
        return address;
    }

    private static BadInputException malformed() {
        return new BadInputException(
                "url must be an address such as https://api.samsara.com, with no query and no password in it");
    }

    /** The same for a feed, whose address may have a query. */
    public URI checkedWithQuery(String url) {
        URI address;
        try {
            address = new URI(url);
        } catch (URISyntaxException malformed) {
            throw new BadInputException("url is not an address such as https://api.samsara.com", malformed);
        }
        if (address.getScheme() == null
                || address.getHost() == null
                || address.getRawUserInfo() != null
                || address.getRawFragment() != null) {
            throw malformed();
        }
        String origin = originOf(address);
        if (origins.stream().map(allowed -> plain(allowed.strip())).noneMatch(allowed -> covers(allowed, origin))) {
            throw new BadInputException(
                    "the configuration does not allow sources at " + origin + ". Add it to ARCFLEET_SOURCE_ORIGINS");
        }
        return address;
    }

    public static String originOf(URI address) {
        return plain(address.getScheme() + "://" + address.getHost()
                + (address.getPort() < 0 ? "" : ":" + address.getPort()));
    }

    private static String plain(String origin) {
        return origin.toLowerCase(Locale.ROOT).replaceFirst("^(https://.*):443$|^(http://.*):80$", "$1$2");
    }

    private static boolean covers(String allowed, String origin) {
        int star = allowed.indexOf("://*.");
        return star < 0
                ? allowed.equals(origin)
                : origin.startsWith(allowed.substring(0, star + 3)) && origin.endsWith(allowed.substring(star + 4));
    }
}
