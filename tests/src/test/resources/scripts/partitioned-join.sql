-- The partitioned join gives the rows of any other, however its heavy keys are divided.
-- peer: duckdb
-- settings: own

CREATE TABLE a AS
SELECT i AS id, CASE WHEN i % 11 = 0 THEN NULL WHEN i % 2 = 0 THEN 7 WHEN i % 5 = 0 THEN 9000 ELSE i % 700 END AS k,
       CASE WHEN i % 13 = 0 THEN NULL ELSE i % 5 END AS v
FROM generate_series(1, 30000) AS s(i);
CREATE TABLE b AS
SELECT i AS id, CASE WHEN i % 17 = 0 THEN NULL WHEN i % 3 = 0 THEN 301 WHEN i % 7 = 0 THEN 8000 ELSE i % 900 END AS k,
       i % 4 AS v
FROM generate_series(1, 20000) AS s(i);
CREATE TABLE tags AS
SELECT i AS id, CASE WHEN i % 4 = 0 THEN 'tag ' || CAST(i AS VARCHAR) ELSE 'common' END AS tag
FROM generate_series(1, 3000) AS s(i);
CREATE TABLE even AS SELECT i AS k FROM generate_series(1, 100000) AS s(i);

SET threads = 16;
----
0

-- One worker would read the whole probe side, and so make the whole output.
EXPLAIN SELECT sum(x.id + y.id) FROM tags x JOIN tags y ON x.tag = y.tag;
---- plan
PartitionedJoin
'common' (probe rows over 16)

SELECT count(*), sum(x.id + y.id) FROM tags x JOIN tags y ON x.tag = y.tag;

EXPLAIN SELECT sum(a.id) FROM even JOIN a ON even.k = a.k;
---- plan
!PartitionedJoin

SET join_method = 'partitioned';
----
0

EXPLAIN SELECT sum(a.id + b.id) FROM a JOIN b ON a.k = b.k;
---- plan
hish
7 (probe rows over
301 (build rows over

EXPLAIN SELECT count(*) FROM even x JOIN even y ON x.k = y.k;
---- plan
PartitionedJoin
!hish

SELECT count(*), sum(a.id), sum(b.id) FROM a JOIN b ON a.k = b.k;

SELECT count(*), sum(a.id), sum(b.id) FROM a JOIN b ON a.k = b.k AND a.v = b.v;

SELECT count(*), sum(a.id), sum(b.id) FROM a LEFT JOIN b ON a.k = b.k AND a.id > b.id + 9000;

SELECT count(*), sum(a.id), sum(b.id) FROM a RIGHT JOIN b ON a.k = b.k AND a.id < b.id;

SELECT count(*), sum(a.id), sum(b.id) FROM a FULL JOIN b ON a.k = b.k AND a.id < b.id;

SELECT count(*), sum(id) FROM a WHERE EXISTS (SELECT 1 FROM b WHERE a.k = b.k AND a.id < b.id);

SELECT count(*), sum(id) FROM b WHERE NOT EXISTS (SELECT 1 FROM a WHERE a.k = b.k AND a.id < b.id);

SELECT k IN (SELECT k FROM b) AS found, count(*) FROM a GROUP BY 1;

SELECT k IN (SELECT k FROM b WHERE id = 1) AS found, count(*) FROM a GROUP BY 1;

SELECT k IN (SELECT k FROM b WHERE id < 0) AS found, count(*) FROM a GROUP BY 1;

SELECT v IN (SELECT v FROM b WHERE a.k = b.k) AS found, count(*) FROM a GROUP BY 1;

SELECT count(*) FROM (SELECT a.id FROM a JOIN b ON a.k = b.k LIMIT 5) AS first_rows;

SET memory_limit = '512KB';
----
0

SELECT count(*), sum(a.id), sum(b.id) FROM a FULL JOIN b ON a.k = b.k AND a.id < b.id;

SELECT count(*), sum(id) FROM b WHERE NOT EXISTS (SELECT 1 FROM a WHERE a.k = b.k AND a.id < b.id);

SET load_balancing = 'hash';
----
0

EXPLAIN SELECT sum(a.id + b.id) FROM a JOIN b ON a.k = b.k;
---- plan
PartitionedJoin
!heavy

SELECT count(*), sum(a.id), sum(b.id) FROM a JOIN b ON a.k = b.k;

SET load_balancing = 'random';
---- error 22023 load_balancing
