-- peer: duckdb
CREATE TABLE part AS SELECT i AS id, nullif(i / 2, 0) AS whole, 'p' || i % 7 AS kind FROM generate_series(1, 600) s(i);
CREATE TABLE banned (kind VARCHAR);
INSERT INTO banned VALUES ('p5');

WITH RECURSIVE r(id, d) AS (SELECT 1, 0 UNION ALL SELECT p.id, d + 1 FROM r JOIN part p ON p.whole = r.id) SELECT d, count(*), sum(id) FROM r GROUP BY d;

WITH RECURSIVE r(id, n) AS (
  SELECT 1, 0::BIGINT UNION ALL
  SELECT p.id, k.n FROM r JOIN part p ON p.whole = r.id
  LEFT JOIN (SELECT kind, count(*) AS n FROM part WHERE id % 7 < 4 GROUP BY kind) k ON k.kind = p.kind
  WHERE p.kind NOT IN (SELECT kind FROM banned) AND p.id < (SELECT max(id) - 50 FROM part))
SELECT count(*), count(n), sum(n) FROM r;

-- A kept table remembers that it had a NULL key, and that it had no row.
WITH RECURSIVE r(id, found) AS (SELECT 298, true UNION ALL SELECT id + 1, id IN (SELECT whole FROM part) FROM r WHERE id < 304) SELECT * FROM r;

WITH RECURSIVE r(id) AS (SELECT 1 UNION ALL SELECT r.id + 1 FROM r LEFT JOIN part p ON p.id = r.id AND p.kind = 'none' WHERE r.id < 5 AND p.id IS NULL) SELECT * FROM r;

-- The keys of a join above change with the round, and must not thin a kept table.
WITH RECURSIVE r(id) AS (
  SELECT 1 UNION ALL (WITH last AS (SELECT id FROM r)
  SELECT p.id FROM last a JOIN part p ON p.whole = a.id JOIN (SELECT max(id) AS top FROM last) b ON p.whole = b.top))
SELECT count(*), sum(id) FROM r;
----
17|2017

-- Each outer row has a recursion, and so tables, of its own.
SELECT o.id, (WITH RECURSIVE r(id) AS (SELECT 1 UNION ALL SELECT p.id FROM r JOIN part p ON p.whole = r.id AND p.id < o.id * 9) SELECT count(*) FROM r) FROM part o WHERE o.id < 5;

-- A volatile input is drawn again in each round.
WITH RECURSIVE r(d, x) AS (
  SELECT 0, random() UNION ALL
  SELECT d + 1, v.x FROM r JOIN (SELECT id, random() AS x FROM part) v ON v.id = 1 + d * 0 WHERE d < 9)
SELECT count(DISTINCT x) FROM r;
----
10
