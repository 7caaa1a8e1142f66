package org.arcfleet.cli.options;

import org.arcfleet.common.DistanceUnits;
import org.arcfleet.common.Language;
import org.arcfleet.planning.sheets.PrintTerms;
import picocli.CommandLine.Option;

/** How a command's files are worded. */
public final class PrintOptions {
    @Option(
            names = "--units",
            paramLabel = "km|miles",
            description =
                    "The units of distance in the summary, the reports, the directions and the warnings. Default: km")
    private DistanceUnits units = DistanceUnits.KM;

    private Language language = Language.ENGLISH;

    @Option(
            names = "--language",
            paramLabel = "TAG",
            defaultValue = "en",
            description =
                    "The language of the drivers' sheets: en, es, fr, de, or one that you have added. Default: en")
    void setLanguage(String tag) {
        language = Language.named(tag);
    }

    public DistanceUnits units() {
        return units;
    }

    public PrintTerms terms() {
        return PrintTerms.ofDraft(units, language);
    }
}
