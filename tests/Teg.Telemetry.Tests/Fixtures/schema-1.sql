-- pg_dump --no-owner of a version 1 store that holds schema-1.jsonl.
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.accounts (
    name text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL,
    secret_hash text,
    changed_ms bigint NOT NULL
);
CREATE TABLE public.blocks (
    unit bigint NOT NULL,
    boot bigint NOT NULL,
    first_seq bigint NOT NULL,
    start_ms bigint NOT NULL,
    end_ms bigint NOT NULL,
    data bytea NOT NULL
)
PARTITION BY RANGE (start_ms);
CREATE TABLE public.blocks_2026_01 (
    unit bigint NOT NULL,
    boot bigint NOT NULL,
    first_seq bigint NOT NULL,
    start_ms bigint NOT NULL,
    end_ms bigint NOT NULL,
    data bytea NOT NULL
);
CREATE TABLE public.blocks_2026_02 (
    unit bigint NOT NULL,
    boot bigint NOT NULL,
    first_seq bigint NOT NULL,
    start_ms bigint NOT NULL,
    end_ms bigint NOT NULL,
    data bytea NOT NULL
);
CREATE TABLE public.commands (
    unit_name text NOT NULL COLLATE pg_catalog."C",
    id bigint NOT NULL,
    body text NOT NULL,
    sent_by text NOT NULL,
    created_ms bigint NOT NULL,
    expires_ms bigint,
    status text NOT NULL,
    refusal text,
    answered_ms bigint,
    published_ms bigint DEFAULT 0 NOT NULL
);
CREATE TABLE public.events (
    unit bigint NOT NULL,
    time_ms bigint NOT NULL,
    boot bigint NOT NULL,
    seq bigint NOT NULL,
    starts_boot bigint NOT NULL,
    raised bigint NOT NULL,
    cleared bigint NOT NULL
);
CREATE TABLE public.journal (
    id bigint NOT NULL,
    unit bigint NOT NULL,
    received_ms bigint NOT NULL,
    data bytea NOT NULL
);
ALTER TABLE public.journal ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.journal_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.leases (
    name text NOT NULL COLLATE pg_catalog."C",
    holder text NOT NULL,
    expires_ms bigint NOT NULL
);
CREATE TABLE public.logins (
    token_hash text NOT NULL,
    secret_hash text NOT NULL,
    expires_ms bigint NOT NULL
);
CREATE TABLE public.records (
    kind text NOT NULL COLLATE pg_catalog."C",
    unit_name text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    body text NOT NULL,
    revision bigint NOT NULL,
    format_version bigint NOT NULL,
    updated_ms bigint NOT NULL
);
CREATE TABLE public.rejects (
    id bigint NOT NULL,
    topic text NOT NULL,
    received_ms bigint NOT NULL,
    reason text NOT NULL,
    payload bytea NOT NULL
);
ALTER TABLE public.rejects ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.rejects_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rollups (
    unit bigint NOT NULL,
    width_ms bigint NOT NULL,
    start_ms bigint NOT NULL,
    gross_wh double precision NOT NULL,
    pump_wh double precision NOT NULL,
    data bytea NOT NULL
)
PARTITION BY RANGE (start_ms);
CREATE TABLE public.rollups_2026_01 (
    unit bigint NOT NULL,
    width_ms bigint NOT NULL,
    start_ms bigint NOT NULL,
    gross_wh double precision NOT NULL,
    pump_wh double precision NOT NULL,
    data bytea NOT NULL
);
CREATE TABLE public.rollups_2026_02 (
    unit bigint NOT NULL,
    width_ms bigint NOT NULL,
    start_ms bigint NOT NULL,
    gross_wh double precision NOT NULL,
    pump_wh double precision NOT NULL,
    data bytea NOT NULL
);
CREATE TABLE public.schema_version (
    version bigint NOT NULL
);
CREATE TABLE public.units (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    display_name text,
    online bigint DEFAULT 0 NOT NULL,
    last_seen_ms bigint,
    last_sample bytea,
    reported text
);
ALTER TABLE public.units ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.units_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
ALTER TABLE ONLY public.blocks ATTACH PARTITION public.blocks_2026_01 FOR VALUES FROM ('1767225600000') TO ('1769904000000');
ALTER TABLE ONLY public.blocks ATTACH PARTITION public.blocks_2026_02 FOR VALUES FROM ('1769904000000') TO ('1772323200000');
ALTER TABLE ONLY public.rollups ATTACH PARTITION public.rollups_2026_01 FOR VALUES FROM ('1767225600000') TO ('1769904000000');
ALTER TABLE ONLY public.rollups ATTACH PARTITION public.rollups_2026_02 FOR VALUES FROM ('1769904000000') TO ('1772323200000');
COPY public.accounts (name, role, secret_hash, changed_ms) FROM stdin;
oven-1	Unit	5aab1039e7403e03dd2d56e0c20c812a2e43e9be826326fd0b56698680a90543	1797857082964
\.
COPY public.blocks_2026_01 (unit, boot, first_seq, start_ms, end_ms, data) FROM stdin;
1	1	0	1769860800000	1769861101250	\\x0103a08d0602000000020080fcada3fdf302fa010f0080593a0001f608070306011ffaa8b8bd94dc9ef67f91dc9e8aae8f852337000000000000801d85eb51b81e230421040100b82908210403020836402304030208ce0341200403020802472004030202021a00482004030202002000492000000208d8044a200403020802802304030320faad09960500872504030208aab4de75ff6210a8562a2a2ece8c4f49ca55b2d23537ac6500000000ffff0300
\.
COPY public.blocks_2026_02 (unit, boot, first_seq, start_ms, end_ms, data) FROM stdin;
1	2	0	1769904000000	1769904000000	\\x010180ade204040080ba8491dc03000000030203ff197b226e6f7465223a2261667465722061207265626f6f74227d
\.
COPY public.commands (unit_name, id, body, sent_by, created_ms, expires_ms, status, refusal, answered_ms, published_ms) FROM stdin;
\.
COPY public.events (unit, time_ms, boot, seq, starts_boot, raised, cleared) FROM stdin;
1	1769860800000	1	0	1	0	0
1	1769860801250	1	1	0	16	0
1	1769861101250	1	2	0	0	16
1	1769904000000	2	0	1	0	0
\.
COPY public.journal (id, unit, received_ms, data) FROM stdin;
\.
COPY public.leases (name, holder, expires_ms) FROM stdin;
\.
COPY public.logins (token_hash, secret_hash, expires_ms) FROM stdin;
\.
COPY public.records (kind, unit_name, name, body, revision, format_version, updated_ms) FROM stdin;
\.
COPY public.rejects (id, topic, received_ms, reason, payload) FROM stdin;
\.
COPY public.rollups_2026_01 (unit, width_ms, start_ms, gross_wh, pump_wh, data) FROM stdin;
1	60000	1769860800000	1.3059756944444445	0.04340972222222217	\\x010079d7a363429a996342333365420179fed4b03f9a99993e3333b33f04029a9984430802cdcc2c404002448b6c3e41020000803f8079ccfe97421f85894100009a4287022c529a44ff795c3a9d421f858941ec519f42
1	60000	1769860860000	1.3276666666666668	0.04433333333333328	\\x0100789a99634201783333b33f807800009a42ff78ec519f42
1	60000	1769860920000	1.3276666666666668	0.04433333333333328	\\x0100789a99634201783333b33f807800009a42ff78ec519f42
1	60000	1769860980000	1.3276666666666668	0.04433333333333328	\\x0100789a99634201783333b33f807800009a42ff78ec519f42
1	60000	1769861040000	1.3276666666666668	0.04433333333333328	\\x0100789a99634201783333b33f807800009a42ff78ec519f42
1	60000	1769861100000	0.02765972222222222	0.00092361111111111	\\x0100029a99634201023333b33f800200009a42ff02ec519f42
1	900000	1769860800000	6.644302083333334	0.2216666666666664	\\x0100db04a49b63429a9963423333654201db045cbab23f9a99993e3333b33f04029a9984430802cdcc2c404002448b6c3e41020000803f80db04b39999421f85894100009a4287022c529a44ffdb042ae79e421f858941ec519f42
1	14400000	1769860800000	6.644302083333334	0.2216666666666664	\\x0100db04a49b63429a9963423333654201db045cbab23f9a99993e3333b33f04029a9984430802cdcc2c404002448b6c3e41020000803f80db04b39999421f85894100009a4287022c529a44ffdb042ae79e421f858941ec519f42
\.
COPY public.rollups_2026_02 (unit, width_ms, start_ms, gross_wh, pump_wh, data) FROM stdin;
1	60000	1769904000000	0	0	\\x0100020000000003020ad7a3bc
1	900000	1769904000000	0	0	\\x0100020000000003020ad7a3bc
1	14400000	1769904000000	0	0	\\x0100020000000003020ad7a3bc
\.
COPY public.schema_version (version) FROM stdin;
1
\.
COPY public.units (id, name, display_name, online, last_seen_ms, last_sample, reported) FROM stdin;
1	oven-1	Bakery oven	0	1797857083631	\\x010180ade204040080ba8491dc03000000030203ff197b226e6f7465223a2261667465722061207265626f6f74227d	\N
\.
SELECT pg_catalog.setval('public.journal_id_seq', 1, true);
SELECT pg_catalog.setval('public.rejects_id_seq', 1, false);
SELECT pg_catalog.setval('public.units_id_seq', 1, true);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_secret_hash_key UNIQUE (secret_hash);
ALTER TABLE ONLY public.blocks
    ADD CONSTRAINT blocks_pkey PRIMARY KEY (unit, boot, first_seq, start_ms);
ALTER TABLE ONLY public.blocks_2026_01
    ADD CONSTRAINT blocks_2026_01_pkey PRIMARY KEY (unit, boot, first_seq, start_ms);
ALTER TABLE ONLY public.blocks_2026_02
    ADD CONSTRAINT blocks_2026_02_pkey PRIMARY KEY (unit, boot, first_seq, start_ms);
ALTER TABLE ONLY public.commands
    ADD CONSTRAINT commands_pkey PRIMARY KEY (unit_name, id);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (unit, time_ms, boot, seq);
ALTER TABLE ONLY public.journal
    ADD CONSTRAINT journal_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.leases
    ADD CONSTRAINT leases_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.logins
    ADD CONSTRAINT logins_pkey PRIMARY KEY (token_hash);
ALTER TABLE ONLY public.records
    ADD CONSTRAINT records_pkey PRIMARY KEY (kind, unit_name, name);
ALTER TABLE ONLY public.rejects
    ADD CONSTRAINT rejects_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rollups
    ADD CONSTRAINT rollups_pkey PRIMARY KEY (unit, width_ms, start_ms);
ALTER TABLE ONLY public.rollups_2026_01
    ADD CONSTRAINT rollups_2026_01_pkey PRIMARY KEY (unit, width_ms, start_ms);
ALTER TABLE ONLY public.rollups_2026_02
    ADD CONSTRAINT rollups_2026_02_pkey PRIMARY KEY (unit, width_ms, start_ms);
ALTER TABLE ONLY public.schema_version
    ADD CONSTRAINT schema_version_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.units
    ADD CONSTRAINT units_name_key UNIQUE (name);
ALTER TABLE ONLY public.units
    ADD CONSTRAINT units_pkey PRIMARY KEY (id);
CREATE INDEX blocks_by_time ON ONLY public.blocks USING btree (unit, start_ms, end_ms);
CREATE INDEX blocks_2026_01_unit_start_ms_end_ms_idx ON public.blocks_2026_01 USING btree (unit, start_ms, end_ms);
CREATE INDEX blocks_2026_02_unit_start_ms_end_ms_idx ON public.blocks_2026_02 USING btree (unit, start_ms, end_ms);
CREATE INDEX commands_by_time ON public.commands USING btree (created_ms);
CREATE INDEX commands_pending ON public.commands USING btree (unit_name, id) WHERE (status = 'Pending'::text);
CREATE INDEX journal_by_unit ON public.journal USING btree (unit, id);
CREATE INDEX rejects_by_topic ON public.rejects USING btree (topic, id);
ALTER INDEX public.blocks_pkey ATTACH PARTITION public.blocks_2026_01_pkey;
ALTER INDEX public.blocks_by_time ATTACH PARTITION public.blocks_2026_01_unit_start_ms_end_ms_idx;
ALTER INDEX public.blocks_pkey ATTACH PARTITION public.blocks_2026_02_pkey;
ALTER INDEX public.blocks_by_time ATTACH PARTITION public.blocks_2026_02_unit_start_ms_end_ms_idx;
ALTER INDEX public.rollups_pkey ATTACH PARTITION public.rollups_2026_01_pkey;
ALTER INDEX public.rollups_pkey ATTACH PARTITION public.rollups_2026_02_pkey;
