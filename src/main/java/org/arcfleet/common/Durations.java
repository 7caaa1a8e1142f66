package org.arcfleet.common;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as people write them: 8h, 7h30m, 1.5h, 90s. */
public final class Durations {
    private static final String NUMBER = "(\\d{1,7}(?:\\.\\d{1,3})?) *";
    private static final Pattern FORM = Pattern.compile(
            "(?:" + NUMBER + "h)? *(?:" + NUMBER + "m(?:in)?)? *(?:" + NUMBER + "s)? *(?:" + NUMBER + "ms)?");
    private static final long[] MILLIS = {3_600_000, 60_000, 1000, 1};

    private Durations() {}

    public static Duration parse(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT);
        if (plain.equals("0")) {
            return Duration.ZERO;
        }
        Matcher form = FORM.matcher(plain);
        if (plain.isEmpty() || !form.matches()) {
            throw new BadInputException("\"" + text + "\" is not a length of time such as 8h, 7h30m or 60s");
        }
        double millis = 0;
        for (int unit = 0; unit < MILLIS.length; unit++) {
            millis += form.group(unit + 1) == null ? 0 : Double.parseDouble(form.group(unit + 1)) * MILLIS[unit];
        }
        return Duration.ofMillis(Math.round(millis));
    }

    /** In the form that {@link #parse} reads; from an hour up, to the minute. */
    public static String format(Duration duration) {
        long minutes = Math.round(duration.toMillis() / 60_000.0);
        if (minutes >= 60) {
            return minutes / 60 + "h" + (minutes % 60 == 0 ? "" : minutes % 60 + "m");
        }
        long seconds = duration.toSeconds();
        return (seconds >= 60 ? seconds / 60 + "m" : "")
                + (seconds % 60 != 0 || seconds == 0 ? seconds % 60 + "s" : "");
    }
}
