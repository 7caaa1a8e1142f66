package org.arcfleet.streets.gis;

import java.util.Optional;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.layers.LayerRow;
import org.jspecify.annotations.Nullable;

/** Reads what tells a bridge from the street beneath it: a level for each end of a line, or one for all of it. */
final class LevelFields {
    private final @Nullable String from;
    private final @Nullable String to;
    private final @Nullable String whole;

    LevelFields(FieldRoles roles) {
        Optional<String> first = roles
                .candidates(
                        "fromLevel",
                        "fzlev fzlevel fromzlev fromzlevel felev fromelev fromelevation flevel fromlevel frmlvlco zfrom zlevelfrom fz")
                .stream()
                .findFirst();
        Optional<String> last = roles
                .candidates(
                        "toLevel",
                        "tzlev tzlevel tozlev tozlevel telev toelev toelevation tlevel tolevel tolvlco zto zlevelto tz")
                .stream()
                .findFirst();
        if (first.isPresent() != last.isPresent()
                && (first.isPresent() ? roles.isChosen("fromLevel") : roles.isChosen("toLevel"))) {
            throw new BadInputException(
                    "the options fromLevel and toLevel go together. One field for a whole line is the option level.");
        }
        from = last.isPresent() ? first.orElse(null) : null;
        to = first.isPresent() ? last.orElse(null) : null;
        whole = from != null
                ? null
                : roles.candidates("level", "zlevel zlev level layer bridge").stream()
                        .filter(field -> roles.isChosen("level")
                                || roles.tally(field).keySet().stream()
                                        .allMatch(code -> code.matches("|-?\\d|[ynft]|yes|no|true|false|viaduct")))
                        .findFirst()
                        .orElse(null);
        roles.note(
                "fromLevel",
                from,
                from == null ? "Ends that meet are joined." : "Ends are joined only at the same level.");
        roles.note("toLevel", to, "");
        roles.note("level", whole, whole == null ? "" : "Lines cross without joining where this differs.");
    }

    /** Empty where the ends have no levels. */
    String ofEnd(LayerRow row, boolean first) {
        return from == null ? "" : level(row.value(first ? from : to));
    }

    /** Whether a line may be joined between its ends by something at this level. A ramp has both of its ends' levels. */
    boolean reaches(LayerRow row, String level) {
        return ofEnd(row, true).equals(level) || ofEnd(row, false).equals(level);
    }

    /** Whether two lines that cross between their ends are said to be at different heights there. */
    boolean differ(LayerRow one, LayerRow other) {
        return !level(one.value(whole)).equals(level(other.value(whole)))
                || !(reaches(one, ofEnd(other, true)) || reaches(one, ofEnd(other, false)));
    }

    private static String level(String value) {
        String code = FieldRoles.code(value);
        return code.matches("|n|f|no|false") ? "0" : code;
    }
}
