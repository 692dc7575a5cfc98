-- The merge join gives the rows of any other, and is chosen where it saves a sort.
-- peer: duckdb
-- settings: own

CREATE TABLE a AS
SELECT i AS id, CASE WHEN i % 11 = 0 THEN NULL ELSE i % 700 END AS k, i % 5 AS v,
       CASE WHEN i % 13 = 0 THEN NULL ELSE 'a long key ' || CAST(i % 900 AS VARCHAR) END AS t
FROM generate_series(1, 20000) AS s(i);
CREATE TABLE b AS
SELECT i AS id, CASE WHEN i % 17 = 0 THEN NULL ELSE 300 + i % 800 END AS k, i % 7 AS v,
       CASE WHEN i % 19 = 0 THEN NULL ELSE 'a long key ' || CAST(400 + i % 1000 AS VARCHAR) END AS t
FROM generate_series(1, 15000) AS s(i);
CREATE TABLE heavy AS
SELECT i AS id, CASE WHEN i % 50 = 0 THEN i ELSE 350 END AS k, 'row ' || CAST(i AS VARCHAR) AS t
FROM generate_series(1, 100000) AS s(i);
CREATE TABLE p (x INTEGER, y INTEGER);
CREATE TABLE q (x INTEGER, y INTEGER);
INSERT INTO p VALUES (2, 1), (NULL, 1), (1, 2), (3, 3), (1, 1), (2, 2);
INSERT INTO q VALUES (1, 1), (2, 2), (NULL, 1), (2, 1), (4, 4), (1, 2);

-- Sorting the inputs is cheaper than sorting a result that is many times larger.
EXPLAIN SELECT a.k, a.id + b.id FROM a JOIN b ON a.k = b.k ORDER BY a.k DESC;
---- plan
MergeJoin
!Sort

SET threads = 2;
EXPLAIN SELECT a.k, b.id FROM a JOIN b ON a.k = b.k ORDER BY a.k, b.id;
---- plan
HashJoin
Sort

EXPLAIN SELECT a.k, b.id FROM a JOIN b ON a.k = b.k;
---- plan
!MergeJoin

EXPLAIN SELECT heavy.k, heavy.t FROM heavy JOIN p ON heavy.id = p.x ORDER BY heavy.id;
---- plan
!MergeJoin

SET join_method = 'merge';
SET memory_limit = '1MB';
EXPLAIN SELECT a.k, b.id FROM a LEFT JOIN b ON a.k = b.k ORDER BY a.k;
---- plan
MergeJoin
Sort

SELECT p.y, q.x FROM p JOIN q ON p.x IS NOT DISTINCT FROM q.x AND p.y = q.y ORDER BY p.y DESC, q.x;
---- ordered
2|1
2|2
1|1
1|2
1|NULL

SELECT x FROM p WHERE NOT EXISTS (SELECT * FROM q WHERE q.x = p.x AND q.y > p.y) ORDER BY x DESC;
---- ordered
NULL
3
2
1

SELECT p.x, q.x, q.y FROM p JOIN q ON p.x = q.x AND p.x = q.y;

SELECT count(*) FROM a JOIN b ON a.k = b.k;

SELECT count(*), sum(a.id), sum(b.id), min(b.t) FROM a JOIN b ON a.t = b.t AND a.v = b.v;

SELECT count(*), count(b.id), sum(b.id) FROM a LEFT JOIN b ON a.k = b.k AND a.v < b.v;

SELECT count(*), count(a.id), count(b.id) FROM a FULL JOIN b ON a.t = b.t AND a.v <> b.v;

SELECT count(*), sum(a.id) FROM a JOIN b ON a.k IS NOT DISTINCT FROM b.k;

SELECT count(*), sum(id) FROM b WHERE NOT EXISTS (SELECT * FROM a WHERE b.k = a.k AND b.v = a.v);

SELECT found, count(*) FROM (SELECT k IN (SELECT k FROM b) AS found FROM a) AS m GROUP BY found;

SELECT count(*) FROM a WHERE k NOT IN (SELECT k FROM b WHERE k IS NOT NULL);

SELECT count(*), max(c.t), max(b.t), max(a.t)
FROM a JOIN b ON a.id = b.id JOIN heavy AS c ON c.id = b.k JOIN a AS d ON d.id = c.id + a.v;

-- One key has more rows than fit in memory.
SELECT count(*), count(a.id), count(heavy.id), max(heavy.t)
FROM a FULL JOIN heavy ON a.k = heavy.k AND heavy.id < a.id;

SELECT count(*), max(t) FROM heavy AS h
WHERE EXISTS (SELECT * FROM heavy AS g WHERE g.k = h.k);
