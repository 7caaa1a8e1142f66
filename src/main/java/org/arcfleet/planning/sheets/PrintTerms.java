package org.arcfleet.planning.sheets;

import org.arcfleet.common.CodedMessage;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.common.Language;

/**
 * How a plan is put on paper.
 *
 * @param language of the drivers' sheets
 * @param status what a sheet says of the plan, such as that it is a draft
 */
public record PrintTerms(DistanceUnits units, Language language, CodedMessage status) {
    /** For a plan that has not gone out. */
    public static PrintTerms ofDraft(DistanceUnits units, Language language) {
        return new PrintTerms(units, language, CodedMessage.of("sheet.status.draft"));
    }

    public String say(CodedMessage message) {
        return message.in(units, language);
    }

    public String distance(double metres) {
        return language.figure(units.distance(metres));
    }
}
