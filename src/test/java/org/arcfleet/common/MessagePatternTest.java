package org.arcfleet.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.MessageFormat;
import java.util.Locale;
import java.util.ResourceBundle;
import org.junit.jupiter.api.Test;

class MessagePatternTest {
    @Test
    void everyMessageReadsAsMessageFormatWouldHaveIt() {
        var messages = ResourceBundle.getBundle("org.arcfleet.common.messages", Locale.ROOT);
        for (String code : messages.keySet()) {
            String pattern = messages.getString(code);
            for (Object[] values : new Object[][] {{}, {"O'Hara {0}", 1200L, "c"}, {"a", "b", "c", "d"}}) {
                if (!pattern.contains(",number") || values.length < 4) {
                    assertThat(new MessagePattern(pattern).format(values))
                            .isEqualTo(new MessageFormat(pattern, Locale.ROOT).format(values));
                }
            }
        }
    }
}
