package org.arcfleet.service.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.github.bucket4j.Bucket;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response.Status;
import java.time.Duration;
import org.apache.commons.codec.digest.DigestUtils;
import org.arcfleet.service.api.ApiException;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Limits the requests of each token, and the failed tries of each address, on this replica.
 *
 * <p>An address that has used up its tries is refused before its token is looked at, or it could go on guessing. Tokens that have
 * lately been valid are let through, so one guesser does not lock out all who share that address.
 */
@Singleton
public class RateLimits {
    private static final int BURST_SECONDS = 10;
    private static final int FAILURES_A_SECOND = 2;
    private static final int FAILURES_AT_ONCE = 300;
    private static final int TOKENS_FOR_A_SOURCE = 20;
    private static final int MAX_BUCKETS = 100_000;

    private final int requestsASecond;

    /** By the hash of the secret. */
    private final Cache<String, Bucket> tokens = Caffeine.newBuilder()
            .maximumSize(MAX_BUCKETS)
            .expireAfterAccess(Duration.ofDays(1))
            .build();

    private final Cache<String, Bucket> addresses = Caffeine.newBuilder()
            .maximumSize(MAX_BUCKETS)
            .expireAfterAccess(Duration.ofHours(1))
            .build();

    RateLimits(@ConfigProperty(name = "arcfleet.rate-limit") int requestsASecond) {
        this.requestsASecond = requestsASecond;
    }

    /** Counts a request whose token has yet to be checked, or refuses it. */
    public void admit(String secret, RoutingContext request) {
        Bucket known = tokens.getIfPresent(DigestUtils.sha256Hex(secret));
        if (known == null) {
            admitStranger(request);
        } else if (!known.tryConsume(1)) {
            throw new ApiException(
                    Status.TOO_MANY_REQUESTS,
                    "this token is over its limit of " + requestsASecond + " requests a second");
        }
    }

    void admitStranger(RoutingContext request) {
        Bucket failures = addresses.getIfPresent(address(request));
        if (failures != null && failures.getAvailableTokens() == 0) {
            throw new ApiException(Status.TOO_MANY_REQUESTS, "too many tokens from this address were not valid");
        }
    }

    void noteValid(String secret) {
        noteValid(secret, requestsASecond);
    }

    /** A whole fleet's trackers share one source's secret. */
    public void noteValidSource(String secret) {
        noteValid(secret, TOKENS_FOR_A_SOURCE * requestsASecond);
    }

    private void noteValid(String secret, int aSecond) {
        tokens.asMap()
                .computeIfAbsent(
                        DigestUtils.sha256Hex(secret), unused -> bucket(aSecond, (long) aSecond * BURST_SECONDS));
    }

    public void noteFailure(RoutingContext request) {
        addresses
                .get(address(request), unused -> bucket(FAILURES_A_SECOND, FAILURES_AT_ONCE))
                .tryConsume(1);
    }

    private static String address(RoutingContext request) {
        return String.valueOf(request.request().remoteAddress().host());
    }

    private static Bucket bucket(int aSecond, long atOnce) {
        return Bucket.builder()
                .addLimit(limit -> limit.capacity(atOnce).refillGreedy(aSecond, Duration.ofSeconds(1)))
                .withNanosecondPrecision()
                .build();
    }
}
