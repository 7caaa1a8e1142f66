create table storms (
    name     text primary key,
    program  text not null, -- no foreign key: its account outlives the program
    ended_at timestamptz
);
create unique index one_open_storm on storms (program) where ended_at is null;

create table storm_phases (
    id        bigint generated always as identity primary key,
    storm     text        not null references storms on delete cascade,
    starts_at timestamptz not null,
    ends_at   timestamptz not null,
    terms     text        not null, -- JSON
    plan_id   uuid        not null  -- no foreign key: old plans are deleted
);
create index storm_phases_by_storm on storm_phases (storm);

-- How a storm's phase changes the plan's program, as JSON; null outside a storm.
alter table plan_programs add phase_terms text;

create table forecasts (
    program     text        not null references programs on delete cascade,
    source      text        not null, -- empty for one that was typed
    credit      text        not null,
    received_at timestamptz not null,
    snowfall    text        not null, -- JSON
    primary key (program, source)
);

-- Where the later shifts of a route begin: the indices of their first steps, and those steps' times in milliseconds since 1970.
alter table plan_routes add shift_steps integer[] not null default '{}', add shift_times bigint[] not null default '{}';

-- A route has an assignment for each shift, with consecutive numbers. This counts them from 0, and reports are matched to the first.
alter table assignments add part integer not null default 0, add shift_steps integer[] not null default '{}';
