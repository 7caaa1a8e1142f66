package org.arcfleet.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.arcfleet.service.testing.ServiceProcess;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ResourceLock(ServiceProcess.OWN_SERVICES)
class ConfigurationIT {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ARCFLEET_ROLES              | api,solver              | one of api, intake, planner
        ARCFLEET_PLAN_RETENTION     | 3 months                | ARCFLEET_PLAN_RETENTION must be a number of days
        ARCFLEET_OIDC_ISSUER        | http://id.example.org   | ARCFLEET_OIDC_ISSUER must be an https URL
        ARCFLEET_OIDC_CLIENT_SECRET | not-for-the-log         | ARCFLEET_OIDC_ISSUER is not
        ARCFLEET_TRUSTED_PROXIES    | everyone                | ARCFLEET_TRUSTED_PROXIES must be addresses
        """)
    void aBadValueIsRefusedBeforeAnythingStarts(String variable, String value, String message, @TempDir Path folder)
            throws Exception {
        var service = ServiceProcess.launch("refused", Map.of(variable, value), "serve", "--data", folder, "--port", 0);
        assertThat(service.exitCode()).isEqualTo(2);
        assertThat(service.errors()).contains(message).doesNotContain(value).hasLineCount(1);
        assertThat(folder).isEmptyDirectory();
    }
}
