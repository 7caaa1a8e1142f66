-- Access

alter table tokens
    add expires_at timestamptz,
    add signed_in  boolean not null default false; -- made by a sign-in through OIDC

create table audit (
    id       bigint generated always as identity primary key,
    noted_at timestamptz not null default now(),
    actor    text        not null,
    role     text,       -- null for Arcfleet itself
    token    uuid,       -- no foreign key: the trail outlives tokens
    action   text        not null,
    target   text        not null,
    detail   text
);
create index audit_by_target on audit (target, id);
create index audit_by_time on audit (noted_at);

-- Retention deletes plans, and each deletion looks for rows that refer to it.

create index plans_by_successor on plans (superseded_by) where superseded_by is not null;
create index plans_by_basis on plans (basis) where basis is not null;
create index plans_by_program on plans (program, starts_at);
