package org.arcfleet.planning.export;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import org.arcfleet.common.Language;

/** The parts that every report is made of. All text that it is given is HTML. */
public final class ReportPage {
    private final Writer out;

    public ReportPage(Writer out) {
        this.out = out;
    }

    /** With the reports' style sheet, and then these styles. */
    public void start(String title, String moreStyles) throws IOException {
        start(title, moreStyles, Language.ENGLISH);
    }

    void start(String title, String moreStyles, Language language) throws IOException {
        out.write("<!DOCTYPE html>\n<html lang=\"" + language.tag() + "\">\n<head>\n<meta charset=\"utf-8\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + "<title>" + title + "</title>\n<style>\n" + styles(ReportPage.class, "report.css") + moreStyles
                + "</style>\n</head>\n<body>\n");
    }

    public static String styles(Class<?> beside, String name) throws IOException {
        try (InputStream css = Objects.requireNonNull(beside.getResourceAsStream(name))) {
            return new String(css.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    public void figure(String name, String value, String note) throws IOException {
        out.write("<div><dt>" + name + "</dt><dd>" + value + "<small>" + note + "</small></dd></div>\n");
    }

    public void startTable(String title, String... columns) throws IOException {
        out.write("<h2>" + title + "</h2>\n<div class=\"scroll\"><table class=\"numbers\">\n<thead><tr><th>"
                + String.join("</th><th>", columns) + "</th></tr></thead>\n");
    }

    public void row(Object... cells) throws IOException {
        out.write("<tr>");
        for (Object cell : cells) {
            out.write("<td>" + cell + "</td>");
        }
        out.write("</tr>\n");
    }

    public void endTable() throws IOException {
        out.write("</table></div>\n");
    }

    public void end(String footer, boolean creditsOpenStreetMap) throws IOException {
        out.write("<footer>" + footer + (creditsOpenStreetMap ? " © OpenStreetMap contributors." : "")
                + "</footer>\n</body>\n</html>\n");
    }

    public static String hours(long seconds) {
        long minutes = Math.round(seconds / 60.0);
        return minutes < 60
                ? minutes + " min"
                : String.format(Locale.ROOT, "%,d h %02d min", minutes / 60, minutes % 60);
    }

    /** Rounded up, so that what is late never reads as 0 min. */
    public static String lateBy(long seconds) {
        return hours(60 * ((seconds + 59) / 60));
    }

    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}
