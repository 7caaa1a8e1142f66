package org.arcfleet.service.plans;

import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.arcfleet.common.CodedMessage;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.common.Language;
import org.arcfleet.planning.export.PlanFiles;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.sheets.PrintTerms;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.RequestNames;

/** Answers with one of a plan's files. */
public final class PlanDownload {
    private PlanDownload() {}

    /**
     * A browser shows the report, and saves any other file.
     *
     * @param prefix what the saved file's name begins with, before the plan's date
     */
    public static Response of(Plan plan, String file, PrintTerms terms, String prefix) {
        List<String> names = PlanFiles.names(plan);
        if (!names.contains(file)) {
            throw ApiException.notFound("the plan has no file " + file + ". It has " + String.join(", ", names) + ".");
        }
        StreamingOutput output = out -> PlanFiles.write(plan, file, terms, out);
        return named(
                Response.ok(output, PlanFiles.contentType(file)),
                prefix + "-" + plan.start().atZone(plan.zone()).toLocalDate() + "-" + file);
    }

    /** The name is given in plain ASCII too, as RFC 6266 advises. */
    public static Response named(Response.ResponseBuilder answer, String name) {
        String plain = name.replaceAll("[^\\w.-]", "_");
        String encoded = URLEncoder.encode(name, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A");
        return answer.header(
                        "Content-Disposition",
                        (name.endsWith(".html") ? "inline" : "attachment") + "; filename=\"" + plain + "\""
                                + (plain.equals(name) ? "" : "; filename*=UTF-8''" + encoded))
                .build();
    }

    public static PrintTerms terms(String units, String language, CodedMessage status) {
        return new PrintTerms(
                RequestNames.constant(DistanceUnits.class, "units", units), Language.named(language), status);
    }
}
