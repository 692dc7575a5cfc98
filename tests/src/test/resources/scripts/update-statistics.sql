-- After a large update of a large table, the sample has the new values beside the other columns'.
-- settings: own

SET threads = 1;
CREATE TABLE t AS SELECT i AS id, i % 10 AS k, i % 7 AS v FROM generate_series(1, 200000) AS g(i);
UPDATE t SET v = 100 WHERE k < 5;

EXPLAIN SELECT * FROM t WHERE v = 100 AND k < 5;
---- plan
estimated 99,

EXPLAIN SELECT * FROM t WHERE v = 100 AND k > 2;
---- plan
estimated 40,

-- No row comes or goes, and yet a view of the table is out of date.
CREATE MATERIALIZED VIEW total AS SELECT sum(v) AS s FROM t WHERE k = 0;
SELECT sum(v) FROM t WHERE k = 0;
----
2000000

UPDATE t SET v = 1 WHERE id <= 4000;
SELECT status FROM information_schema.materialized_views;
----
changed

SELECT sum(v) FROM t WHERE k = 0;
----
1960400
