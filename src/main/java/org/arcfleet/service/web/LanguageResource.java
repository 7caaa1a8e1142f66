package org.arcfleet.service.web;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.vertx.http.Compressed;
import jakarta.annotation.security.PermitAll;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arcfleet.common.Language;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/languages")
@Tag(name = "Settings")
@PermitAll
public class LanguageResource {
    /** A language, by what its speakers call it. */
    public record LanguageName(String tag, String name) {}

    /** The driver app's texts in one language, by their codes, and all languages that there are. */
    public record AppTexts(String tag, Map<String, String> texts, List<LanguageName> languages) {}

    /** A fault in a city's own files stops the start, and does not wait for a driver. */
    void check(@Observes StartupEvent start) {
        var unused = Language.all();
    }

    @GET
    @Path("/{tags}")
    @Compressed
    @Operation(
            summary =
                    "The driver app's texts, in the first of some languages that there is, such as pt-BR,es; or else in English")
    public AppTexts texts(String tags) {
        Language language = Language.preferred(tags);
        Map<String, String> texts = new TreeMap<>(language.texts());
        texts.keySet().removeIf(code -> !code.startsWith("app.") && !code.startsWith("direction."));
        return new AppTexts(
                language.tag(),
                texts,
                Language.all().stream()
                        .map(each -> new LanguageName(each.tag(), each.ownName()))
                        .toList());
    }
}
