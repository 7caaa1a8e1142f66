-- Edits. Those of a program are the lasting ones of its last edited plan to be published.

alter table plans add basis uuid references plans; -- the plan that was edited
alter table plan_programs add edits text not null default '[]'; -- JSON
alter table programs add edits text not null default '[]';

alter table dead_letters add replayed_at timestamptz;
