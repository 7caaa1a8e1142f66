package org.arcfleet.streets.layers;

import java.util.List;
import java.util.regex.Pattern;

/** The names that cities give to the id of a block, in their centerlines and in the tables that refer to those. */
public final class StreetIdFields {
    /** Such as STREET_ID, CENTRELINE_ID, SEGMNTID, ID_TRC, WVK_ID, and the Census Bureau's TLID. */
    private static final Pattern OF_A_BLOCK = Pattern.compile(
            "(seg(me?nt)?|cent(er|re)line|cl|rcl|street|str?|road|rd|link|line|edge|block|arc|geo|trc|troncon|tramo|trecho|wvk|abschnitts?)(id|key|no|num|nr|code|nguid)$"
                    + "|^(id|cod(e|i|igo)?)(trc|tron(con)?|tramo|trecho|arco|seg(ment)?|street|road)$|^(stseg|cnn|tlid|toid|compkey|cleabs|usrn|nguid|roadseg)$");

    /** Fields for what lies at a block's ends or on its sides. */
    private static final Pattern OF_ANOTHER =
            Pattern.compile("^(fro?m|to(?!id)|left|right|old|alt|parent)|node|cross|intersect");

    private StreetIdFields() {}

    public static List<String> of(Layer layer) {
        return layer.fieldsLike(OF_A_BLOCK).stream()
                .filter(field -> !isOfAnother(field))
                .toList();
    }

    public static boolean isOfAnother(String field) {
        return OF_ANOTHER.matcher(Layer.key(field)).find();
    }
}
