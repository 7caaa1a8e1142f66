-- A calendar is queued, run and kept as a study is. Its source is its request, as JSON.
alter table studies add kind text not null default 'ROUTES';
alter table study_contents add days text; -- JSON

-- One approval. It never changes, so a plan can go on reading the days that it was made with.
create table masters (
    id          bigint generated always as identity primary key,
    study_id    uuid        not null, -- no foreign key: the days outlive their calendar
    plan        text,                 -- which of a study's plans; null for a calendar
    days        text,                 -- JSON; null for a study's plan
    approved_at timestamptz not null
);
alter table programs add master_id bigint references masters;

-- With the master, what earlier days have left undone, as JSON.
alter table plan_programs add master_id bigint references masters, add owed text;
