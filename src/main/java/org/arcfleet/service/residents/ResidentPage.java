package org.arcfleet.service.residents;

import static org.arcfleet.planning.export.ValueFormats.escaped;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import org.arcfleet.common.Language;
import org.arcfleet.planning.export.ValueFormats;
import org.jspecify.annotations.Nullable;

/** The residents' page for one request. It has no script, and says in words all that its map shows of an address. */
final class ResidentPage {
    private static final int DATES_SHOWN = 4;

    /** What is due within this time is not given a time of day. */
    private static final Duration SOON = Duration.ofMinutes(5);

    private static final String STYLES = """
            body { max-width: 42rem; margin: 0 auto; padding: 1rem; background: #fff; color: #1b2330; font: 1.05rem/1.45 system-ui, sans-serif; overflow-wrap: break-word; }
            h1 { margin: 0; font-size: 1.5rem; } h2 { margin: 1.4rem 0 .3rem; font-size: 1.3rem; } h3 { margin: 1rem 0 0; font-size: 1rem; }
            a { color: #0b5cad; } p { margin: .4rem 0; } .quiet, dt { color: #4d5766; }
            form { display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: .3rem .5rem; margin: 1rem 0; } label { grid-column: 1 / -1; }
            input, button { min-height: 2.8rem; padding: 0 .8rem; border: 1px solid #6b7685; border-radius: 8px; font: inherit; }
            button { border: 0; background: #0b5cad; color: #fff; font-weight: 600; }
            dl { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: .2rem 1rem; margin: .3rem 0; } dd { grid-column: 2; margin: 0; font-weight: 600; }
            li a, nav a, p a { display: inline-block; padding: .3rem .8rem .3rem 0; }
            figure { margin: 1rem 0; } img { width: 100%; max-height: 75vh; border: 1px solid #dfe3e9; border-radius: 8px; background: #fbfbf9; }
            figcaption span { display: inline-block; margin-right: 1rem; font-size: .9rem; } figcaption i { display: inline-block; width: 1.4rem; margin: 0 .4rem .2rem 0; border-top: 4px solid; }
            footer { margin-top: 1.5rem; font-size: .9rem; }
            """;

    private final PublicStreets streets;
    private final Language language;
    private final String typed;
    private final boolean textOnly;
    private final String host;
    private final ZoneId zone;
    private final StringBuilder html = new StringBuilder(4096);

    /** The host is the one that a calendar app is to ask. */
    ResidentPage(PublicStreets streets, Language language, String typed, boolean textOnly, String host) {
        this.streets = streets;
        this.language = language;
        this.typed = typed.strip();
        this.textOnly = textOnly;
        this.host = host;
        zone = streets.map.program().zone();
    }

    static String workOf(PublicStreets streets, Language language) {
        return language.say("work." + ValueFormats.word(streets.map.program().preset()));
    }

    String write() {
        String work = escaped(workOf(streets, language));
        List<PlaceFound> found = PlaceFound.allFor(typed, streets);
        html.append("<!DOCTYPE html>\n<html lang=\"" + language.tag() + "\"><head><meta charset=\"utf-8\">"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"><link rel=\"icon\" href=\"/icon.svg\"><title>"
                + (found.size() == 1 ? escaped(found.get(0).name()) : text("public.question")) + " · " + work
                + "</title><style>" + STYLES + "</style></head>\n<body><main><p class=\"quiet\">"
                + work + "</p><h1>" + text("public.question") + "</h1>\n<form role=\"search\"><label for=\"q\">"
                + text("public.address")
                + "</label><input id=\"q\" name=\"q\" autocomplete=\"address-line1\" maxlength=\"200\" required value=\""
                + escaped(typed) + "\"><button>" + text("public.find")
                + "</button><input type=\"hidden\" name=\"language\" value=\"" + language.tag() + "\">"
                + (textOnly ? "<input type=\"hidden\" name=\"text\" value=\"1\">" : "") + "</form>\n");
        if (typed.isEmpty()) {
            writeMap("");
        } else if (found.isEmpty()) {
            html.append("<h2>" + text("public.notFound", typed) + "</h2>");
        } else if (found.size() == 1) {
            writePlace(found.get(0));
        } else {
            html.append("<h2>" + text("public.choose") + "</h2><ul>");
            found.forEach(place -> html.append("<li><a href=\"" + link(place.name(), language, textOnly) + "\">"
                    + escaped(place.name()) + "</a></li>"));
            html.append("</ul>");
        }
        html.append("</main>\n<footer class=\"quiet\"><p>"
                + text("public.asOf", language.format("format.time", streets.asOf.atZone(zone)))
                + (streets.network().places().openStreetMap() ? " © OpenStreetMap contributors." : "")
                + "</p><nav><a href=\""
                + link(typed, language, !textOnly) + "\">" + text(textOnly ? "public.withMap" : "public.textOnly")
                + "</a>");
        Language.all().stream()
                .filter(other -> !other.tag().equals(language.tag()))
                .forEach(other -> html.append(" <a lang=\"" + other.tag() + "\" href=\"" + link(typed, other, textOnly)
                        + "\">" + escaped(other.ownName()) + "</a>"));
        return html.append("</nav></footer></body></html>\n").toString();
    }

    private void writePlace(PlaceFound place) {
        html.append("<h2>" + escaped(place.name()) + "</h2>\n");
        int middle = place.segments().get(place.segments().size() / 2);
        for (int segment : place.segments().size() == 1
                ? place.segments()
                : streets.map.blocks().around(middle)) {
            List<String> between = streets.map.blocks().crossStreets(segment);
            if (!between.isEmpty()) {
                html.append("<h3>" + text(between.size() == 1 ? "public.near" : "public.between", between.toArray())
                        + "</h3>");
            }
            if (streets.covers(segment)) {
                writeBlock(segment, place.right());
            } else {
                html.append("<p>" + text("public.notOurs") + "</p>\n");
            }
        }
        writeMap("?segment=" + encoded(streets.network().segments().get(middle).id()));
    }

    private void writeBlock(int segment, @Nullable Boolean right) {
        PublicStreets.PublicStreet entry = streets.entry(segment, right);
        Instant last = entry.lastServed();
        Instant next = entry.nextDue();
        html.append("<dl><dt>" + text("public.lastServed") + "</dt><dd>"
                + (last == null ? text("public.never") : when(last, false)) + "</dd>");
        if (next != null || entry.nextDate() == null) {
            html.append("<dt>" + text("public.nextDue") + "</dt><dd>"
                    + (next == null
                            ? text("public.notPlanned")
                            : next.isAfter(streets.madeAt.plus(SOON)) ? when(next, true) : text("public.dueNow"))
                    + "</dd>");
        }
        if (entry.nextDate() == null) {
            html.append("</dl>\n");
            return;
        }
        html.append("<dt>" + text("public.days") + "</dt>");
        streets.dates.of(segment, right).stream()
                .limit(DATES_SHOWN)
                .forEach(date -> html.append("<dd>" + escaped(language.format("format.day", date)) + "</dd>"));
        String file = escaped("/public/" + encoded(streets.name) + "/days.ics?segment=" + encoded(entry.segment())
                + (right == null ? "" : right ? "&side=right" : "&side=left") + "&language=" + language.tag());
        html.append("</dl><p><a href=\"webcal://" + escaped(host) + file + "\" target=\"_blank\">"
                + text("public.subscribe") + "</a> <a href=\"" + file + "\">" + text("public.download") + "</a></p>\n");
    }

    private void writeMap(String query) {
        if (textOnly) {
            return;
        }
        html.append("<figure><img src=\"/public/" + encoded(streets.name) + "/map.svg" + query + "\" alt=\""
                + text("public.map") + "\"><figcaption>");
        for (ResidentMap.StreetTone tone : ResidentMap.StreetTone.values()) {
            html.append("<span><i style=\"color:" + tone.colour
                    + (tone == ResidentMap.StreetTone.DUE ? ";border-top-style:dashed" : "") + "\"></i>"
                    + text("public.key." + ValueFormats.word(tone)) + "</span> ");
        }
        html.append("</figcaption></figure>\n");
    }

    private String when(Instant time, boolean estimated) {
        ZonedDateTime local = time.atZone(zone);
        String clock = language.format("format.time", local);
        String words = estimated ? language.say("public.about", clock) : clock;
        return local.toLocalDate().equals(streets.dates.today)
                ? text("public.today", words)
                : escaped(language.format("format.day", local) + ", " + words);
    }

    private static String link(String typed, Language language, boolean textOnly) {
        return "?q=" + encoded(typed) + "&amp;language=" + language.tag() + (textOnly ? "&amp;text=1" : "");
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    private String text(String code, Object... values) {
        return escaped(language.say(code, values));
    }
}
