package org.arcfleet.service.dispatch;

import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.arcfleet.common.Language;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.GzippedAnswer;
import org.jspecify.annotations.Nullable;

/** Answers with assignments. Unpacking a route and writing it out takes tens of milliseconds, so the answers are kept. */
@Singleton
class AssignmentViews {

    /** All of an answer that can change. */
    private record Changing(
            Assignment.AssignmentState state,
            @Nullable Instant acknowledgedAt,
            @Nullable Long next,
            Language language) {}

    private static final class CachedView {
        @Nullable
        Changing madeFor;

        byte[] gzipped = new byte[0];
    }

    private final Clock clock;
    private final RecentAssignments<CachedView> answers = new RecentAssignments<>();

    AssignmentViews(Clock clock) {
        this.clock = clock;
    }

    Response current(String vehicle, Language language, HttpHeaders request) throws IOException {
        Instant now = clock.instant();
        List<Assignment> standing = Assignment.standing(vehicle, now);
        return answer(
                Assignment.current(vehicle, standing, now)
                        .orElseThrow(() -> ApiException.notFound("the vehicle " + vehicle + " has no route to drive")),
                standing,
                now,
                language,
                request);
    }

    Response answer(Assignment assignment, Language language, HttpHeaders request) throws IOException {
        Instant now = clock.instant();
        return answer(assignment, Assignment.standing(assignment.vehicle, now), now, language, request);
    }

    private Response answer(
            Assignment assignment, List<Assignment> standing, Instant now, Language language, HttpHeaders request)
            throws IOException {
        Long next = standing.stream()
                .filter(other -> other.startsAt.isAfter(assignment.startsAt))
                .map(other -> other.sequence)
                .findFirst()
                .orElse(null);
        var wanted = new Changing(assignment.state(now), assignment.acknowledgedAt, next, language);
        CachedView kept = answers.get(assignment, CachedView::new);
        synchronized (kept) {
            if (!wanted.equals(kept.madeFor)) {
                kept.gzipped = GzippedAnswer.json(AssignmentView.of(assignment, wanted.state, next, language));
                kept.madeFor = wanted;
            }
            return GzippedAnswer.answer(kept.gzipped, request).build();
        }
    }
}
