package org.arcfleet.service.studies;

import org.arcfleet.service.api.ApiException;

/** The kinds of work in the queue of studies. */
enum StudyKind {
    ROUTES("study"),
    CALENDAR("calendar");

    final String word;

    StudyKind(String word) {
        this.word = word;
    }

    ApiException absent(Object id) {
        return ApiException.notFound("there is no " + word + " " + id);
    }
}
