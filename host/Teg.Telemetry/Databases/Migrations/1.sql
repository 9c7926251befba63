-- Each database fills in the words in braces. Times are Unix milliseconds, UTC.

CREATE TABLE units (
    id {serial_key},
    name {text} NOT NULL UNIQUE,
    display_name TEXT,
    online BIGINT NOT NULL DEFAULT 0,
    last_seen_ms BIGINT,
    last_sample {bytes},
    reported TEXT
);

-- Acknowledged samples that are not yet folded into blocks and roll-ups.
CREATE TABLE journal (id {serial_key}, unit BIGINT NOT NULL, received_ms BIGINT NOT NULL, data {bytes} NOT NULL);
CREATE INDEX journal_by_unit ON journal (unit, id);

-- Runs of one boot's samples in sequence order, within one UTC day. Their sequence ranges never overlap.
CREATE TABLE blocks (
    unit BIGINT NOT NULL,
    boot BIGINT NOT NULL,
    first_seq BIGINT NOT NULL,
    start_ms BIGINT NOT NULL,
    end_ms BIGINT NOT NULL,
    data {bytes} NOT NULL,
    PRIMARY KEY (unit, boot, first_seq, start_ms)
) {by_time};
CREATE INDEX blocks_by_time ON blocks (unit, start_ms, end_ms);

CREATE TABLE rollups (
    unit BIGINT NOT NULL,
    width_ms BIGINT NOT NULL,
    start_ms BIGINT NOT NULL,
    gross_wh DOUBLE PRECISION NOT NULL,
    pump_wh DOUBLE PRECISION NOT NULL,
    data {bytes} NOT NULL,
    PRIMARY KEY (unit, width_ms, start_ms)
) {clustered_by_time};

-- One row for each sample that starts a boot or changes the fault bits.
CREATE TABLE events (
    unit BIGINT NOT NULL,
    time_ms BIGINT NOT NULL,
    boot BIGINT NOT NULL,
    seq BIGINT NOT NULL,
    starts_boot BIGINT NOT NULL,
    raised BIGINT NOT NULL,
    cleared BIGINT NOT NULL,
    PRIMARY KEY (unit, time_ms, boot, seq)
) {clustered};

-- A revoked account keeps its row, without a hash, so that restoring a backup cannot bring it back.
CREATE TABLE accounts (name {text} PRIMARY KEY, role TEXT NOT NULL, secret_hash TEXT UNIQUE, changed_ms BIGINT NOT NULL);

CREATE TABLE logins (token_hash TEXT PRIMARY KEY, secret_hash TEXT NOT NULL, expires_ms BIGINT NOT NULL);

CREATE TABLE commands (
    unit_name {text} NOT NULL,
    id BIGINT NOT NULL,
    body TEXT NOT NULL,
    sent_by TEXT NOT NULL,
    created_ms BIGINT NOT NULL,
    expires_ms BIGINT,
    status TEXT NOT NULL,
    refusal TEXT,
    answered_ms BIGINT,
    published_ms BIGINT NOT NULL DEFAULT 0,
    PRIMARY KEY (unit_name, id)
);
CREATE INDEX commands_pending ON commands (unit_name, id) WHERE status = 'Pending';
CREATE INDEX commands_by_time ON commands (created_ms);

CREATE TABLE records (
    kind {text} NOT NULL,
    unit_name {text} NOT NULL,
    name {text} NOT NULL,
    body TEXT NOT NULL,
    revision BIGINT NOT NULL,
    format_version BIGINT NOT NULL,
    updated_ms BIGINT NOT NULL,
    PRIMARY KEY (kind, unit_name, name)
);

CREATE TABLE leases (name {text} PRIMARY KEY, holder TEXT NOT NULL, expires_ms BIGINT NOT NULL);

CREATE TABLE rejects (
    id {serial_key},
    topic TEXT NOT NULL,
    received_ms BIGINT NOT NULL,
    reason TEXT NOT NULL,
    payload {bytes} NOT NULL
);
CREATE INDEX rejects_by_topic ON rejects (topic, id);
