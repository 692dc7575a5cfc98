CREATE TABLE t AS SELECT i, i % 7 AS r FROM generate_series(1, 300000) AS s(i);

-- Rows keep the order in which they were loaded, whatever the number of workers.
SELECT i FROM t WHERE r = 0 LIMIT 2 OFFSET 40000;
---- ordered
280007
280014

SELECT count(*), min(i), max(i) FROM (SELECT i FROM t LIMIT 5000 OFFSET 2047) AS part;
----
5000|2048|7047

SELECT i FROM t LIMIT 0;
----

SELECT count(*) FROM (SELECT i FROM t UNION ALL SELECT r FROM t UNION ALL SELECT 1) AS u;
----
600001

SELECT r FROM t WHERE r < 2 UNION SELECT NULL UNION SELECT 1.5;
----
0.0
1.0
1.5
NULL

SELECT i FROM generate_series(9223372036854775805, 9223372036854775807, 2) AS s(i);
---- ordered
9223372036854775805
9223372036854775807

SELECT i FROM generate_series(3, -3, -3) AS s(i);
---- ordered
3
0
-3

SELECT i FROM generate_series(1, 0) AS s(i);
----

SELECT i FROM generate_series(1, 2, 0) AS s(i);
---- error 22023 zero

-- A subexpression that two outputs share stays behind the guard of each.
SELECT CASE WHEN r > 0 THEN 6 / r END, CASE WHEN r <> 0 THEN 6 / r + 1 END, (r + 1) * 2, (r + 1) * 3 FROM t WHERE i IN (7, 9);
----
NULL|NULL|2|3
3|4|6|9
