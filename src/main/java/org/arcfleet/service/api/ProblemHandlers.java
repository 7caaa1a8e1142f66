package org.arcfleet.service.api;

import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Makes every error a problem document, inside the REST routes and around them. */
@Singleton
public class ProblemHandlers {
    /** After the token is checked, and before Quarkus applies its own limit on the body. */
    private static final int AFTER_AUTHORIZATION = -50;

    /** The exceptions that Quarkus would answer by itself have to be named. */
    @ServerExceptionMapper({
        Throwable.class,
        AuthenticationFailedException.class,
        UnauthorizedException.class,
        ForbiddenException.class,
        NotFoundException.class
    })
    public Response map(Throwable failure) {
        return Problem.of(failure).toResponse();
    }

    void install(@Observes Router router) {
        router.route().order(AFTER_AUTHORIZATION).handler(LimitedBody::refuseOversized);
        router.route().order(Integer.MIN_VALUE).failureHandler(ProblemHandlers::answer);
        router.errorHandler(400, request -> Problem.of(400).send(request.response()));
        router.errorHandler(404, request -> Problem.of(404).send(request.response()));
        router.errorHandler(405, request -> Problem.of(405).send(request.response()));
    }

    private static void answer(RoutingContext request) {
        boolean refused = request.statusCode() >= 400 && request.statusCode() < 500;
        Problem problem =
                request.failure() == null || refused ? Problem.of(request.statusCode()) : Problem.of(request.failure());
        problem.send(request.response());
    }
}
