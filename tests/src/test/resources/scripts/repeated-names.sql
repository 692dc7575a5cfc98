-- peer: duckdb
CREATE TABLE t (a INTEGER, b INTEGER, s VARCHAR);
INSERT INTO t VALUES (1, 2, 'x'), (2, 1, 'X'), (3, 3, 'x'), (NULL, 4, NULL);

-- Each mention of a name reads its own column, however often and in whatever order they come.
SELECT a - b + a * b - t.a, b - a FROM t WHERE b - a < a + b - b + 1 OR a IS NULL;

SELECT l.a, r.a FROM t l LEFT JOIN t r ON l.a - r.a = r.b - l.b AND r.a <> l.a + 0 * r.a;

SELECT sum(a) - sum(b) + sum(a) * count(*), 1 + 2 FROM t;

-- Subqueries that differ only inside their conditions or outputs stay apart.
SELECT sum((SELECT count(*) FROM t i WHERE i.a - i.b < i.a - 2)),
       sum((SELECT count(*) FROM t i WHERE i.a - i.b < i.b - 2)),
       sum((SELECT count(*) FROM t i WHERE i.s = 'x')),
       sum((SELECT count(*) FROM t i WHERE i.s = 'X')),
       sum((SELECT max(i.a) + 1 FROM t i)),
       sum((SELECT max(i.a) + 2 FROM t i))
FROM t;

SELECT a FROM t WHERE a + (SELECT min(i.b - t.a - t.a) FROM t i WHERE i.a > t.a - t.b) < a - 1;
