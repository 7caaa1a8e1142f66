-- Access

create table tokens (
    id         uuid primary key,
    hash       bytea       not null unique, -- SHA-256 of the secret
    name       text        not null,
    role       text        not null,
    vehicle    text,
    created_at timestamptz not null,
    check ((role = 'DRIVER') = (vehicle is not null))
);

-- Networks and programs are kept as their users gave them, and read again by each release.

create table networks (
    id          bigint generated always as identity primary key,
    name        text        not null,
    version     integer     not null,
    sha256      text        not null,
    report      text        not null, -- JSON
    imported_at timestamptz not null,
    unique (name, version)
);

create table network_files (
    network_id bigint primary key references networks on delete cascade,
    content    bytea not null
);

create table programs (
    name          text primary key,
    network       text        not null,
    source        bytea       not null,
    updated_at    timestamptz not null,
    last_run_date date,       -- the local date of the latest nightly run
    next_run_date date,
    next_run_at   timestamptz
);

-- Intake

create table events (
    seq         bigint generated always as identity primary key,
    source      text,
    id          text,
    type        text,
    subject     text,
    status      text        not null,
    reason      text,
    content     text,       -- the event in structured mode; null when rejected
    deliveries  integer     not null default 1,
    received_at timestamptz not null default now()
);
-- A rejected event leaves its id free, so that the producer can send it again corrected.
create unique index events_identity on events (id, source) where status <> 'REJECTED';
create index events_rejected on events (id) where status = 'REJECTED';
create index events_subject on events (subject);

-- The latest event of each subject. Ended ones stay, so that a late closure cannot undo its reopening.
create table conditions (
    id         bigint generated always as identity primary key,
    family     text    not null,
    source     text    not null,
    subject    text    not null,
    precedence bytea   not null,
    ended      boolean not null,
    network    text,   -- no foreign keys: an event may come before its network or program
    program    text,
    until      timestamptz,
    content    text    not null,
    unique (family, source, subject)
);
create index conditions_open on conditions (until) where not ended;

create table dead_letters (
    id               bigint generated always as identity primary key,
    topic            text        not null,
    record_partition integer     not null,
    record_offset    bigint      not null,
    record_timestamp bigint      not null, -- tells records apart when a topic is made anew and offsets repeat
    record_key       bytea,
    record_value     bytea,
    record_headers   text        not null, -- JSON
    truncated        boolean     not null,
    reason           text        not null,
    received_at      timestamptz not null default now(),
    unique (topic, record_partition, record_offset, record_timestamp)
);

-- Plans and their runs

create table plans (
    id              uuid primary key,
    program         text        not null,
    nightly_date    date,
    status          text        not null,
    reason          text,
    starts_at       timestamptz not null,
    ends_at         timestamptz,
    network         text        not null,
    network_version integer,
    attempts        integer     not null,
    progress        float8      not null,
    stage           text,
    figures         text,       -- JSON
    superseded_by   uuid references plans,
    requested_at    timestamptz not null,
    finished_at     timestamptz,
    published_at    timestamptz,
    unique (program, nightly_date)
);
create index plans_by_request on plans (requested_at);
create index plans_published on plans (program, ends_at) where status = 'PUBLISHED';

-- The program as it was when the plan was requested.
create table plan_programs (
    plan_id uuid primary key references plans on delete cascade,
    source  bytea not null
);

-- A plan without its routes. Each route is stored by itself, so that a vehicle reads only its own.
create table plan_contents (
    plan_id uuid primary key references plans on delete cascade,
    content bytea not null
);

create table plan_routes (
    id        bigint generated always as identity primary key,
    plan_id   uuid        not null references plans on delete cascade,
    vehicle   text        not null,
    zone      text        not null,
    starts_at timestamptz not null,
    ends_at   timestamptz not null,
    content   bytea       not null,
    unique (plan_id, vehicle)
);

-- The table that db-scheduler expects.
create table scheduled_tasks (
    task_name            text        not null,
    task_instance        text        not null,
    task_data            bytea,
    execution_time       timestamptz not null,
    picked               boolean     not null,
    picked_by            text,
    last_success         timestamptz,
    last_failure         timestamptz,
    consecutive_failures integer,
    last_heartbeat       timestamptz,
    version              bigint      not null,
    priority             smallint,
    primary key (task_name, task_instance)
);
create index scheduled_tasks_due on scheduled_tasks (execution_time);

-- Dispatch

create table vehicles (
    id            text primary key,
    last_sequence bigint not null
);

create table assignments (
    id          bigint generated always as identity primary key,
    vehicle     text        not null references vehicles,
    sequence    bigint      not null,
    kind        text        not null,
    plan_id     uuid        not null references plans,
    program     text        not null,
    starts_at   timestamptz not null,
    ends_at     timestamptz not null,
    holds_until timestamptz not null,
    issued_at   timestamptz not null,
    replaced_at timestamptz,
    notice      text        not null, -- JSON, as sent on the stream and the topic
    unique (vehicle, sequence)
);
create index assignments_by_vehicle on assignments (vehicle, holds_until);
create index assignments_by_program on assignments (program, holds_until);
create index assignments_by_plan on assignments (plan_id);

create table outbox (
    id             bigint generated always as identity primary key,
    topic          text        not null,
    record_key     bytea,
    record_value   bytea,
    record_headers text        not null, -- JSON
    created_at     timestamptz not null default now()
);
create index outbox_by_topic on outbox (topic, id);
