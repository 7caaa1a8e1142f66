-- Studies of route design. They share no table with plans, so nothing that publishes, repairs or dispatches can meet one.
create table studies (
    id              uuid primary key,
    program         text        not null references programs on delete cascade,
    status          text        not null,
    reason          text,
    network         text        not null,
    network_version integer     not null,
    attempts        integer     not null,
    progress        float8      not null,
    stage           text,
    conclusions     text,       -- JSON
    requested_at    timestamptz not null,
    finished_at     timestamptz
);
create index studies_by_program on studies (program, requested_at);

-- What is large: the study and its program as they were at the request, and then its figures.
create table study_contents (
    study_id       uuid primary key references studies on delete cascade,
    source         bytea  not null,
    program_source bytea  not null,
    edits          text   not null, -- JSON
    last_upload    bigint not null,
    figures        text             -- JSON
);

create table study_plans (
    id       bigint generated always as identity primary key,
    study_id uuid  not null references studies on delete cascade,
    name     text  not null,
    content  bytea not null,
    lines    bytea not null,
    unique (study_id, name)
);

-- Their own queue, so that a long study never holds up a night's plan.
create table study_jobs (like scheduled_tasks including all);
