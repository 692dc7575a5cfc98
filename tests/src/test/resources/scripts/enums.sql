-- settings: own
CREATE TYPE size AS ENUM ('small', 'large');
CREATE TYPE public.crowd AS ENUM ('large', 'small');
CREATE TABLE shirts (
  id INTEGER, s public.size DEFAULT 'small', c crowd, note VARCHAR, others size[],
  CHECK (s <> 'small' OR note <> 'small' OR c <> 'small'));
CREATE INDEX ON shirts (s);
INSERT INTO shirts VALUES (1, 'large', 'large', 'a', '{large,small}'), (2, DEFAULT, 'small', 'b', NULL), (3, NULL, NULL, 'c', '{}');
CREATE VIEW little AS SELECT id, s, 'small' AS word FROM shirts WHERE s = 'small' AND c = 'small';
CREATE VIEW sizes AS SELECT enum_range(NULL::size) AS every;
CREATE MATERIALIZED VIEW counts AS SELECT s, s::text AS label, count(*) AS n FROM shirts GROUP BY s;

SELECT min(s), max(s), min(c), greatest(min(s), 'large'), count(*) FILTER (WHERE s IN ('small', NULL)) FROM shirts;
----
small|large|large|large|1

INSERT INTO shirts (s) VALUES ('Small');
---- error 22P02 'Small' is not a valid size

SELECT s = c FROM shirts;
---- error 42804

SELECT s::crowd FROM shirts;
---- error 42846

SELECT s::integer FROM shirts;
---- error 42846

SELECT s::text::crowd, TRY_CAST(note AS size), size 'large' FROM shirts WHERE id = 1;
----
large|NULL|large

ALTER TYPE size ADD VALUE 'medium' AFTER 'small';
ALTER TYPE size ADD VALUE 'tiny' BEFORE 'small';
ALTER TYPE size ADD VALUE 'huge';
ALTER TYPE size ADD VALUE IF NOT EXISTS 'huge' BEFORE 'tiny';
INSERT INTO shirts (id, s) VALUES (4, 'huge'), (5, 'medium');
SELECT id, s, others FROM shirts WHERE s >= 'small' ORDER BY s;
----
2|small|NULL
5|medium|NULL
1|large|{large,small}
4|huge|NULL

SELECT every, enum_first(NULL::size), enum_last(NULL::size), enum_range('medium'::size, NULL), enum_range('large', 'small'::size) FROM sizes;
----
{tiny,small,medium,large,huge}|tiny|huge|{medium,large,huge}|{}

-- Only the literals of this type are renamed.
ALTER TYPE size RENAME VALUE 'small' TO 'it''s S';
SELECT * FROM little;
----
2|it's S|small

INSERT INTO shirts (id, c, note) VALUES (6, 'small', 'small');
---- error 23514

SELECT s, label FROM counts WHERE s IS NOT NULL ORDER BY s;
----
it's S|small
large|large

BEGIN;
ALTER TYPE size ADD VALUE 'none' BEFORE 'tiny';
ROLLBACK;
SELECT enum_first(s), s FROM shirts WHERE id = 1;
----
tiny|large

ALTER TYPE size ADD VALUE 'huge';
---- error 42710

ALTER TYPE size RENAME VALUE 'huge' TO 'tiny';
---- error 42710

ALTER TYPE size ADD VALUE 'vast' AFTER 'giant';
---- error 22023 no label 'giant'

CREATE TYPE SIZE AS ENUM ();
---- error 42710

CREATE TYPE pair AS (a INTEGER, b INTEGER);
---- error 0A000

CREATE VIEW listed AS SELECT '{huge}'::size[] AS v;
ALTER TYPE size RENAME VALUE 'huge' TO 'vast';
---- error 2BP01 view "listed"

DROP TYPE size;
---- error 2BP01 of table "shirts"

DROP TYPE size CASCADE;
INSERT INTO shirts VALUES (6, 'small', 'small');
SELECT table_name FROM information_schema.tables WHERE table_schema = 'public';
----
shirts

DROP TYPE IF EXISTS size;
SELECT 'tiny'::size;
---- error 42704
