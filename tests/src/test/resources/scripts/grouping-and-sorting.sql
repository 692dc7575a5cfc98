-- peer: duckdb

CREATE TABLE t AS
SELECT i,
       CASE WHEN i % 11 = 0 THEN NULL ELSE i % 7 END AS small,
       i * 7919 % 20011 AS scattered,
       CASE WHEN i % 13 = 0 THEN NULL ELSE 'name ' || CAST(i % 5 AS VARCHAR) END AS name,
       CAST(i % 1000 AS DECIMAL(12, 2)) AS price
FROM generate_series(1, 30000) AS s(i)

SELECT count(*), count(small), sum(small), avg(price), min(name), max(name) FROM t

SELECT count(*), count(small), sum(small), avg(price), min(name), bool_or(i > 0) FROM t WHERE i < 0

SELECT name, count(*) FROM t WHERE i < 0 GROUP BY name

SELECT name, small, count(*), sum(price), sum(price * price), bool_and(i > 20) FROM t GROUP BY name, small

SELECT DISTINCT name, small FROM t

SELECT name, count(DISTINCT scattered), sum(DISTINCT small), count(*) FROM t GROUP BY name

SELECT small, sum(i) FILTER (WHERE small > 4), count(DISTINCT name) FILTER (WHERE i < 10) FROM t GROUP BY small

SELECT i, name, small FROM t ORDER BY name DESC NULLS LAST, small NULLS FIRST, i DESC LIMIT 5 OFFSET 3
