package org.arcfleet.service.monitoring;

import java.time.Instant;
import org.arcfleet.service.kafka.KafkaTopics;
import org.jspecify.annotations.Nullable;

/** A gauge that the database answers, so that any replica tells it while the one that does the work is dead. */
enum StoredGauge {
    PLAN_OVERDUE(
            "arcfleet.plan.overdue.seconds",
            "program",
            "The time since a scheduled run fell due, while there is no plan for it",
            Queries.TONIGHT
                    + "select name, case when published or draft_starts_at is not null then 0 else extract(epoch from :now - due) end from tonight"),
    PLAN_UNPUBLISHED(
            "arcfleet.plan.unpublished",
            "program",
            "1 while the plan of the last scheduled run is a draft, from an hour before its start",
            Queries.TONIGHT
                    + "select name, (not published and draft_starts_at < :now + interval '1 hour')::integer from tonight"),
    PLAN_GAP(
            "arcfleet.plan.gap.ratio",
            "program",
            "How far the cost of the last plan to be published is above its lower bound",
            Queries.PUBLISHED
                    + "select name, (figures ->> 'gap')::float8 from published where figures ->> 'gap' is not null"),
    UNSERVED_TASKS(
            "arcfleet.plan.unserved.tasks",
            "program",
            "The tasks that the last plan to be published leaves out",
            Queries.PUBLISHED + "select name, (figures ->> 'unservedTasks')::float8 from published"),
    UNSERVED_LENGTH(
            "arcfleet.plan.unserved.meters",
            "program",
            "The length of the tasks that the last plan to be published leaves out",
            Queries.PUBLISHED + "select name, (figures ->> 'unservedKm')::numeric * 1000 from published"),
    RUNS_WAITING(
            "arcfleet.runs.waiting",
            null,
            "The runs that no planner has taken",
            "select '', count(*) from plans where status = 'QUEUED'"),
    RUN_WAIT(
            "arcfleet.run.wait.seconds",
            null,
            "The age of the oldest run that no planner has taken",
            "select '', extract(epoch from :now - min(requested_at)) from plans where status = 'QUEUED'"),
    DEAD_LETTERS(
            "arcfleet.dead.letters.waiting",
            null,
            "The rejected records that have not been replayed",
            "select '', count(*) from dead_letters where replayed_at is null"),
    SOURCE_FAILURES(
            "arcfleet.source.failures",
            "source",
            "The polls or messages of a source that have failed in a row",
            "select name, failures from sources"),
    SOURCE_SILENCE(
            "arcfleet.source.silence.seconds",
            "source",
            "The time since a source last brought a fix",
            "select name, extract(epoch from :now - heard_at) from sources where heard_at is not null"),
    OUTBOX_AGE(
            "arcfleet.outbox.age.seconds",
            "topic",
            "The age of the oldest record that Kafka has not taken",
            """
        select name, (select extract(epoch from now() - created_at) from outbox where topic = name order by id limit 1)
        from unnest(array['%s', '%s']) as name""".formatted(KafkaTopics.ASSIGNMENTS, KafkaTopics.DEAD_LETTERS));

    private static final class Queries {
        /** Any plan that starts in the day after the last due time will do. So will an operator's word that none is wanted. */
        static final String TONIGHT = """
            with due as (
                select p.name, case when p.next_run_at <= :now then p.next_run_at else nightly.requested_at end as due,
                       p.next_run_at > :now and nightly.status is not distinct from 'CANCELLED' as called_off
                from programs p left join plans nightly on nightly.program = p.name and nightly.nightly_date = p.last_run_date
                where p.next_run_at is not null),
            tonight as (
                select name, due, called_off or count(*) filter (where status = 'PUBLISHED') > 0 as published,
                       min(starts_at) filter (where status = 'DRAFT') as draft_starts_at
                from due left join plans on program = name and starts_at between due - interval '1 minute' and due + interval '25 hours'
                group by name, due, called_off)
            """;

        static final String PUBLISHED = """
            with published as (
                select name, figures::json from programs, lateral (
                    select figures from plans where program = name and status = 'PUBLISHED' order by published_at desc limit 1) last)
            """;
    }

    final String meter;
    final @Nullable String tag;
    final String description;

    private final String query;

    StoredGauge(String meter, @Nullable String tag, String description, String query) {
        this.meter = meter;
        this.tag = tag;
        this.description = description;
        this.query = query;
    }

    /** Gives rows of the tag's value and a number, where null stands for 0. */
    String queryAt(Instant now) {
        return query.replace(":now", "timestamptz '" + now + "'");
    }
}
