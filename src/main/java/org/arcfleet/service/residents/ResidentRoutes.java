package org.arcfleet.service.residents;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Function;
import org.arcfleet.common.Language;
import org.arcfleet.service.api.ApiException;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Serves the page, its maps and its calendar files, which lie outside the API. */
@Singleton
class ResidentRoutes {
    private final PublicDesk desk;
    private final Optional<URI> publicUrl;

    ResidentRoutes(PublicDesk desk, @ConfigProperty(name = "arcfleet.public-url") Optional<URI> publicUrl) {
        this.desk = desk;
        this.publicUrl = publicUrl;
    }

    void install(@Observes Router router) {
        router.get("/public/:program").handler(this::page);
        router.get("/public/:program/map.svg").handler(this::map);
        router.get("/public/:program/days.ics").handler(this::days);
    }

    private void page(RoutingContext request) {
        Language language = languageOf(request);
        String typed = parameter(request, "q");
        boolean textOnly = !parameter(request, "text").isEmpty();
        String host = publicUrl
                .map(URI::getRawAuthority)
                .orElseGet(() -> String.valueOf(request.request().authority()));
        send(
                request,
                "text/html; charset=utf-8",
                edition -> bytes(new ResidentPage(edition.streets, language, typed, textOnly, host).write()));
    }

    private void map(RoutingContext request) {
        String segment = parameter(request, "segment");
        send(
                request,
                "image/svg+xml",
                edition -> segment.isEmpty()
                        ? edition.file("map", () -> bytes(ResidentMap.ofCity(edition.streets)))
                        : bytes(ResidentMap.around(edition.streets, indexOf(edition.streets, segment))));
    }

    private void days(RoutingContext request) {
        Language language = languageOf(request);
        String id = parameter(request, "segment");
        String side = parameter(request, "side");
        send(request, "text/calendar; charset=utf-8", edition -> {
            PublicStreets streets = edition.streets;
            int segment = indexOf(streets, id);
            return bytes(CollectionDates.iCalendar(
                    streets.dates.of(segment, side.isEmpty() ? null : side.equals("right")),
                    ResidentPage.workOf(streets, language) + " · "
                            + streets.network().segments().get(segment).street(),
                    streets.name + " " + id + " " + side,
                    streets.madeAt));
        });
    }

    private void send(RoutingContext request, String type, Function<PublicDesk.PublicEdition, byte[]> content) {
        Future.fromCompletionStage(
                        desk.answer(request.pathParam("program"), content),
                        request.vertx().getOrCreateContext())
                .onFailure(request::fail)
                .onSuccess(body -> request.response()
                        .putHeader("Content-Type", type)
                        .putHeader("Cache-Control", PublicResource.CACHED)
                        .putHeader("Vary", "Accept-Language")
                        .end(Buffer.buffer(body)));
    }

    private static int indexOf(PublicStreets streets, String segment) {
        return streets.network().heirsOf(segment).stream()
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("there is no such street"));
    }

    private static Language languageOf(RoutingContext request) {
        return Language.preferred(
                parameter(request, "language") + "," + request.request().getHeader("Accept-Language"));
    }

    private static String parameter(RoutingContext request, String name) {
        return request.request().getParam(name, "");
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
