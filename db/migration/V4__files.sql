-- The layers and tables that programs name. An upload or a deletion adds a row, so that a plan keeps what it was made with.
create table files (
    id          bigint generated always as identity primary key,
    name        text        not null,
    options     text        not null, -- JSON
    summary     text,                 -- JSON; null for a deletion
    content     bytea       not null default '',
    uploaded_at timestamptz not null
);
create index files_by_name on files (name, id);

alter table plan_programs add last_upload bigint not null default 0;

alter table networks add options text not null default '{}'; -- JSON: those that its file is read with
alter table network_files add former_ids text not null default '{"ids": {}}'; -- JSON: for each id that is no more, its heirs
