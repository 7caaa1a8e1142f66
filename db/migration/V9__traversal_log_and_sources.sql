-- The traversal log. What is served, and so the tables served and last_served, follows from it.
create table traversals (
    vehicle    text        not null,
    ended_at   timestamptz not null,
    segment    text        not null,
    forward    boolean     not null,
    reported   boolean     not null, -- by the crew, and not matched from fixes
    pass       integer     not null, -- the task that its own route has for it, or 0
    program    text        not null,
    started_at timestamptz not null,
    metres     float8      not null,
    complete   boolean     not null,
    certain    boolean     not null,
    serving    boolean     not null,
    kg_per_km  float8,
    original   uuid,                 -- the plan of the vehicle's route. No foreign key: the log outlives a plan.
    assignment bigint      not null, -- that route's number, or 0
    step       integer     not null, -- the index of its step on that route, or -1
    primary key (vehicle, ended_at, segment, forward, reported, pass)
);
create index traversals_of_service on traversals (program, segment, ended_at) where complete and certain and serving;
create index traversals_by_time on traversals (serving, ended_at);

-- What has been credited so far is taken on the crews' word.
insert into traversals
select vehicle, served_at, segment, forward, true, pass, program, served_at, 0, true, true, true, null, served.original, 0, -1
from served join plans on id = served.original
on conflict do nothing;
insert into traversals
select vehicle, served_at, segment, forward, true, pass, program, served_at, 0, true, true, true, null, null, 0, -1
from last_served
on conflict do nothing;

create table vehicle_tracks (
    vehicle  text primary key,
    revision bigint not null, -- counts the changes of its log, so that a replica knows whether its memory still holds
    seen_at  timestamptz,     -- its latest fix
    lon      float8,
    lat      float8
);

-- The replica that reads a partition matches its vehicles.
alter table untracked
    add kafka_partition integer,
    add noted_at        timestamptz not null default now();

alter table skips add skipped_at timestamptz; -- null where that is not known

create index events_equipment on events (subject, reported_at) where reported_at is not null and content like '%"equipment"%';

-- Sources
create table sources (
    name          text primary key,
    settings      text        not null, -- JSON
    credentials   text        not null, -- JSON; what Arcfleet shows to a polled source
    secret_hash   text unique,          -- SHA-256 of the secret that a pushing source shows to Arcfleet
    revision      bigint      not null, -- counts its polls and changes, so that an outdated poll stores no cursor
    cursors       text        not null, -- JSON
    poll_at       timestamptz,          -- by the database's clock. A replica that polls puts it off, which is its lease.
    heard_at      timestamptz,          -- when it last brought something
    last_fix_at   timestamptz,
    failures      integer     not null, -- in a row
    problem       text,
    problem_at    timestamptz
);

create table unknown_devices (
    source  text        not null references sources on delete cascade,
    device  text        not null,
    label   text        not null,
    seen_at timestamptz not null,
    primary key (source, device)
);
