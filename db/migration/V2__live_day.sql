-- Versions of a plan

alter table plans
    add original         uuid references plans,          -- the first version, for a repair
    add version          integer not null default 1,
    add thorough         boolean not null default false, -- a repair that an operator asked for
    add conditions_at    timestamptz,                    -- when the first version took its demand
    add checked_revision bigint  not null default 0,     -- of the conditions that it is known to hold under
    add recheck_at       timestamptz,                    -- when a closure or an absence begins or ends by itself
    add shifts_end_at    timestamptz,
    add repairing_until  timestamptz;                    -- one replica's lease
create index plans_by_original on plans (original);

-- A route that a repair leaves alone is copied as it is, and is read from this step on.
alter table plan_routes add first_step integer not null default 0;

-- Counts the changes of conditions. Under its row lock they commit in order, so a reader never skips one.
create table revision (number bigint not null);
insert into revision values (0);

alter table conditions add begun_at timestamptz not null default now();

-- Tracking

alter table assignments
    add original        uuid references plans,
    add tracked_from    timestamptz, -- the hours whose reports are matched to it
    add takes_over_at   timestamptz,
    add tracked_until   timestamptz,
    add acknowledged_at timestamptz;
update assignments set original = plan_id, tracked_from = starts_at, takes_over_at = starts_at, tracked_until = holds_until;
alter table assignments
    alter original set not null,
    alter tracked_from set not null,
    alter takes_over_at set not null,
    alter tracked_until set not null;
create index assignments_by_original on assignments (original);

alter table events add reported_at timestamptz; -- the time of a vehicle's report; null for other events
create index events_reports on events (subject, reported_at) where reported_at is not null;
create index events_positions on events (received_at) where type = 'arcfleet.vehicle.position';
create index events_listed on events (seq) where reported_at is null or type <> 'arcfleet.vehicle.position';

-- The vehicles with reports that have not been matched yet, and the time of the earliest.
create table untracked (
    vehicle text primary key,
    since   timestamptz not null
);

create table progress (
    assignment_id bigint primary key references assignments on delete cascade,
    whereabouts   text        not null, -- JSON
    updated_at    timestamptz not null
);

create table served (
    original  uuid        not null references plans on delete cascade,
    segment   text        not null,
    pass      integer     not null,
    forward   boolean     not null,
    vehicle   text        not null,
    served_at timestamptz not null,
    primary key (original, segment, pass)
);

create table last_served (
    program   text        not null,
    segment   text        not null,
    pass      integer     not null,
    forward   boolean     not null,
    vehicle   text        not null,
    served_at timestamptz not null,
    primary key (program, segment, pass)
);

-- The operators' stream. Triggers write it, so that no change can be left out. A row is numbered only once it has
-- committed, so writers wait for no one, and a reader never skips one.

create table changes (
    id         bigint generated always as identity primary key,
    sequence   bigint unique,
    kind       text        not null,
    data       text        not null, -- JSON
    created_at timestamptz not null default now()
);
create index changes_unnumbered on changes (id) where sequence is null;

create function note_change(kind text, data json) returns void language sql
    as 'insert into changes (kind, data) values (kind, json_strip_nulls(data)::text)';

create function note_plan() returns trigger language plpgsql as $$
begin
    perform note_change('plan', json_build_object(
        'id', new.id, 'program', new.program, 'status', lower(new.status), 'version', new.version, 'original', new.original));
    return null;
end $$;
create trigger added after insert on plans for each row execute function note_plan();
create trigger changed after update on plans for each row when (old.status <> new.status) execute function note_plan();

create function note_assignment() returns trigger language plpgsql as $$
begin
    if tg_op = 'INSERT' then
        perform note_change('assignment', new.notice::json);
    else
        perform note_change('acknowledgement', json_build_object('vehicle', new.vehicle, 'sequence', new.sequence));
    end if;
    return null;
end $$;
create trigger added after insert on assignments for each row execute function note_assignment();
create trigger changed after update on assignments for each row
    when (old.acknowledged_at is distinct from new.acknowledged_at) execute function note_assignment();

create function note_progress() returns trigger language plpgsql as $$
declare
    seen json := new.whereabouts::json;
begin
    perform note_change('vehicle', json_build_object(
        'vehicle', vehicle, 'assignment', sequence, 'reportedAt', seen -> 'time', 'step', (seen ->> 'step')::integer + 1,
        'lon', seen #> '{fix,at,lon}', 'lat', seen #> '{fix,at,lat}', 'heading', seen #> '{fix,heading}',
        'onRoute', not (seen ->> 'astray')::boolean))
    from assignments where id = new.assignment_id and replaced_at is null;
    return null;
end $$;
create trigger changed after insert or update on progress for each row execute function note_progress();

create function note_event() returns trigger language plpgsql as $$
begin
    perform note_change('event', json_build_object(
        'id', new.id, 'source', new.source, 'type', new.type, 'subject', new.subject, 'status', lower(new.status)));
    return null;
end $$;
create trigger changed after insert or update of status on events for each row
    when (new.reported_at is null or new.type <> 'arcfleet.vehicle.position') execute function note_event();
