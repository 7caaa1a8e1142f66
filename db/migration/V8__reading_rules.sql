-- A stored map is read again by the rules that it was imported with, so that its segments keep their ids.
alter table networks add column rules text not null default 'FIRST';
