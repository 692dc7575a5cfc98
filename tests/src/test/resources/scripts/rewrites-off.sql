CREATE TABLE t (a INTEGER, b INTEGER);
INSERT INTO t VALUES (1, 1), (1, 2), (2, NULL);
SET rewrites = false;

EXPLAIN SELECT a FROM t AS o WHERE EXISTS (SELECT 1 FROM t WHERE t.a = o.b AND t.b = o.b);
---- plan
CorrelatedJoin

SELECT a, b FROM t AS o WHERE EXISTS (SELECT 1 FROM t WHERE t.a = o.b AND t.b = o.b);
----
1|1

RESET rewrites;

EXPLAIN SELECT a FROM t AS o WHERE EXISTS (SELECT 1 FROM t WHERE t.a = o.b AND t.b = o.b);
---- plan
!CorrelatedJoin
