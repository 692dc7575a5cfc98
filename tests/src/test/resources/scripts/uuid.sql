CREATE TABLE device (id UUID PRIMARY KEY, n INTEGER);

INSERT INTO device VALUES
  ('FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF', 1),
  ('00000000000000000000000000000000', 2),
  (UUID '{80000000-0000-0000-0000-000000000000}', 3),
  ('7fff-ffff-ffff-ffff-ffff-ffff-ffff-ffff'::uuid, 4),
  ('00000000-0000-0000-8000-000000000000', 5);

-- Both halves are unsigned.
SELECT id, n FROM device ORDER BY id;
----
00000000-0000-0000-0000-000000000000|2
00000000-0000-0000-8000-000000000000|5
7fffffff-ffff-ffff-ffff-ffffffffffff|4
80000000-0000-0000-0000-000000000000|3
ffffffff-ffff-ffff-ffff-ffffffffffff|1

SELECT n FROM device WHERE id >= '7FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF' ORDER BY id::text;
----
4
3
1

INSERT INTO device VALUES ('80000000000000000000000000000000', 6);
---- error 23505

SELECT count(TRY_CAST(t AS UUID)) FROM (VALUES
  (''), ('{}'), ('1-2-3-4-5'), (' 80000000000000000000000000000000'), ('{80000000000000000000000000000000'),
  ('8000000000000000000000000000000'), ('800000000000000000000000000000000'), ('800-00000000000000000000000000000'),
  ('80000000000000000000000000000000-'), ('8000--0000000000000000000000000000'), ('g0000000000000000000000000000000')) v(t);
----
0

SELECT 'tablet'::uuid;
---- error 22P02 'tablet' is not a valid UUID

SELECT id::numeric FROM device;
---- error 42846

SELECT n::uuid FROM device;
---- error 42846

SELECT sum(id) FROM device;
---- error 42883

CREATE TABLE ticket (id UUID PRIMARY KEY DEFAULT gen_random_uuid(), n BIGINT);

INSERT INTO ticket (n) SELECT i FROM generate_series(1, 3000) s(i);

INSERT INTO ticket (n) VALUES (0), (0);

SELECT count(DISTINCT id), bool_and(id::text ~ '^.{14}4.{4}[89ab]') FROM ticket;
----
3002|true

-- A key of this type makes operators needless, as any other does.
CREATE TABLE badge (id UUID PRIMARY KEY, replaces UUID);
INSERT INTO badge VALUES ('00000000-0000-0000-0000-000000000001', NULL), ('00000000-0000-0000-0000-000000000002', NULL);

EXPLAIN SELECT DISTINCT a.id FROM badge a LEFT JOIN badge b ON b.id = a.replaces;
---- plan
!Join
!Aggregate

SELECT count(*) FROM (SELECT DISTINCT id FROM badge UNION SELECT b.id FROM badge a LEFT JOIN badge b ON b.id = a.replaces);
----
3
