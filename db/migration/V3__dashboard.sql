-- Edits. Those of a program are the lasting ones of its last edited plan to be published.

alter table plans add basis uuid references plans; -- the plan that was edited
alter table plan_programs add edits text not null default '[]'; -- JSON
alter table programs add edits text not null default '[]';

-- A first version's routes as maps ask for them: the API's answer, gzipped. Null is made from the routes on request.
alter table plan_contents add lines bytea;

alter table dead_letters add replayed_at timestamptz;
