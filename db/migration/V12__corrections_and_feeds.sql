-- An operator's changes to one version of a network, as GeoJSON. A version with none has no row.
-- A version that has the same file as an earlier one stores an empty content in network_files.
create table network_corrections (
    network_id bigint primary key references networks on delete cascade,
    content    text not null
);

-- JSON: how many entries of a polled feed had each outcome, when it last changed.
alter table sources add entries text;
