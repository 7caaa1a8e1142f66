-- A code that a driver exchanges for a token, once. Like a token, it is kept as a hash.
create table sign_in_codes (
    hash             bytea primary key,
    name             text        not null,
    vehicle          text        not null,
    expires_at       timestamptz not null,
    token_expires_at timestamptz
);

-- What dispatch has written to a driver.
create table driver_messages (
    id      bigint generated always as identity primary key,
    vehicle text        not null,
    text    text        not null,
    sent_at timestamptz not null,
    read_at timestamptz
);
create index driver_messages_by_vehicle on driver_messages (vehicle, sent_at);

-- What a driver has met on the way. The phone chooses the id, so that one which is sent twice counts once.
create table incidents (
    vehicle     text        not null,
    id          text        not null,
    kind        text        not null,
    happened_at timestamptz not null,
    street      text        not null,
    lon         float8,
    lat         float8,
    photo       bytea,
    primary key (vehicle, id)
);
create index incidents_by_time on incidents (happened_at);

-- The event that a dead letter was last sent again as.
alter table dead_letters add replayed_as text;
