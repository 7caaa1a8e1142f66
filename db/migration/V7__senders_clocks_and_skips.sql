-- Senders and their clocks

alter table events
    add sender        text,                     -- who sent it; null where that is not known
    add id_owner      text not null default '', -- the sender, if another sender had used its source and id before
    add other_content text,                     -- the latest duplicate that said something else
    add lead_micros   bigint;                   -- by how much reported_at was put back, since the sender's clock was ahead
drop index events_identity;
create unique index events_identity on events (id, source, id_owner) where status <> 'REJECTED';
create index events_put_back on events (subject, seq) where lead_micros is not null;

-- For an event that was dated later than its arrival: when it arrived, and the source whose clock dated it.
alter table conditions
    add early_arrival timestamptz,
    add early_source  text;
update conditions set early_arrival = now(), early_source = source
where precedence > int8send((extract(epoch from now())::bigint + 300) # (1::bigint << 63));

-- Tracking

-- A vehicle has one row for each batch of its reports, so that intake never waits for the tracker.
alter table untracked drop constraint untracked_pkey;
alter table untracked add id bigint generated always as identity primary key;
create index untracked_by_vehicle on untracked (vehicle);

-- The tasks that a crew has said it leaves. A skip holds on the vehicle's later routes in the same plan too.
create table skips (
    assignment_id bigint  not null references assignments on delete cascade,
    segment       text    not null,
    pass          integer not null,
    lifted_from   bigint, -- the number of the vehicle's assignment that sent it back there
    primary key (assignment_id, segment, pass)
);

-- Edits

-- The program's edits that a plan's own were made on top of, as JSON. Null if the plan has none of its own.
alter table plan_programs add base_edits text;
with recursive ancestors (plan_id, ancestor, steps) as (
    select id, basis, 1 from plans where basis is not null and published_at is null
    union all
    select plan_id, basis, steps + 1 from ancestors join plans on id = ancestor where basis is not null and published_at is null)
update plan_programs set base_edits = base.edits
from (select distinct on (ancestors.plan_id) ancestors.plan_id, edits
      from ancestors join plan_programs on plan_programs.plan_id = ancestor order by ancestors.plan_id, steps desc) base
where plan_programs.plan_id = base.plan_id;
