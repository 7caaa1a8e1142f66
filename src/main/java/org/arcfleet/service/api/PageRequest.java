package org.arcfleet.service.api;

import io.quarkus.hibernate.orm.panache.PanacheQuery;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.arcfleet.common.BadInputException;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The part of a list that a request asks for. The values are taken as text, so that a bad one gets a clear answer. */
public class PageRequest {
    private static final int MAX_LIMIT = 500;
    private static final int MAX_OFFSET = 999_999_999;

    @QueryParam("limit")
    @DefaultValue("100")
    @Schema(type = SchemaType.INTEGER, minimum = "1", maximum = "" + MAX_LIMIT)
    String limit = "";

    @QueryParam("offset")
    @DefaultValue("0")
    @Schema(type = SchemaType.INTEGER, minimum = "0")
    String offset = "";

    public <E, T> Page<T> of(PanacheQuery<E> query, Function<E, T> view) {
        return of((first, count) -> query.range(first, first + count - 1).<E>list(), view);
    }

    /** For rows that are fetched by the number of the first and their count. */
    public <E, T> Page<T> of(BiFunction<Integer, Integer, List<E>> rows, Function<E, T> view) {
        int size = number("limit", limit, 1, MAX_LIMIT);
        int first = number("offset", offset, 0, MAX_OFFSET);
        List<E> rowsAndOneMore = rows.apply(first, size + 1);
        return new Page<>(
                rowsAndOneMore.stream().limit(size).map(view).toList(),
                rowsAndOneMore.size() > size ? first + size : null);
    }

    private static int number(String name, String text, int min, int max) {
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < min || Integer.parseInt(text) > max) {
            throw new BadInputException(name + " must be a whole number from " + min + " to " + max);
        }
        return Integer.parseInt(text);
    }
}
