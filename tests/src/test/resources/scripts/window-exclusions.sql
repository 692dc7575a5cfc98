-- peer: duckdb
-- One partition spans two pieces of the buffer, and has a long run of NULLs.
CREATE TABLE ticks AS
SELECT i AS id, CASE WHEN i <= 2200 THEN 0 ELSE i % 3 END AS feed, (i - i % 4) AS second,
  CASE WHEN i % 7 > 2 AND i NOT BETWEEN 1900 AND 2100 THEN i * 31 % 97 END AS price
FROM generate_series(1, 2300) AS g(i);

SELECT id, lag(price IGNORE NULLS) OVER w, lead(price, 3, -1 IGNORE NULLS) OVER w, lag(price, -2 IGNORE NULLS) OVER w,
  last_value(price IGNORE NULLS) OVER w, first_value(price IGNORE NULLS) OVER w, nth_value(price, 9 IGNORE NULLS) OVER w,
  lag(price RESPECT NULLS) OVER w
FROM ticks WINDOW w AS (PARTITION BY feed ORDER BY id);

SELECT id, sum(price) OVER w, min(price) OVER w, count(*) OVER w, median(price) OVER w, first_value(id) OVER w,
  last_value(price IGNORE NULLS) OVER w, nth_value(id, 4) OVER w
FROM ticks WINDOW w AS (PARTITION BY feed ORDER BY id ROWS BETWEEN 3 PRECEDING AND 2 FOLLOWING EXCLUDE CURRENT ROW);

SELECT id, sum(price) OVER w, max(price) OVER w, count(*) OVER w, quantile_disc(price, 0.25) OVER w, last_value(second) OVER w
FROM ticks WINDOW w AS (PARTITION BY feed ORDER BY second GROUPS BETWEEN 2 PRECEDING AND CURRENT ROW EXCLUDE GROUP);

SELECT id, sum(price) OVER w, count(price) OVER w, median(price) OVER w, nth_value(second, 6) OVER w
FROM ticks WINDOW w AS (PARTITION BY feed ORDER BY second RANGE BETWEEN 4 PRECEDING AND 8 FOLLOWING EXCLUDE TIES);

SELECT id, sum(price) OVER (PARTITION BY feed ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE CURRENT ROW),
  sum(price) OVER (ORDER BY id ROWS BETWEEN 2 FOLLOWING AND 4 FOLLOWING EXCLUDE TIES),
  sum(price) OVER (ORDER BY id ROWS 1 PRECEDING EXCLUDE NO OTHERS)
FROM ticks;

CREATE TABLE few AS SELECT * FROM (VALUES (1, 1, 'a'), (2, 2, NULL), (3, 2, 'c'), (4, 3, NULL), (5, 4, 'e')) AS t(id, k, v);

SELECT id, string_agg(v, '') OVER w, string_agg(v, '' ORDER BY id DESC) OVER w, lag(v) IGNORE NULLS OVER (ORDER BY id),
  lag(v, 0, 'z') IGNORE NULLS OVER (ORDER BY id), lead(v, 1, (10 / (id - 1))::text) IGNORE NULLS OVER (ORDER BY id)
FROM few WINDOW w AS (ORDER BY k RANGE BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE TIES);
----
1|ace|eca|NULL|a|c
2|ae|ea|a|NULL|c
3|ace|eca|a|c|e
4|ace|eca|c|NULL|e
5|ace|eca|c|e|2

-- Neither word is reserved.
SELECT max(id) ignore, min(id) respect FROM few;
----
5|1

EXPLAIN SELECT last_value(v) IGNORE NULLS OVER (ORDER BY id ROWS 2 PRECEDING EXCLUDE CURRENT ROW) FROM few;
---- plan
last_value(v) IGNORE NULLS ROWS BETWEEN 2 PRECEDING AND CURRENT ROW EXCLUDE CURRENT ROW

SELECT sum(id) IGNORE NULLS OVER () FROM few;
---- error 42809 only for lag

SELECT max(id IGNORE NULLS) FROM few;
---- error 42601 needs an OVER clause

SELECT sum(id) OVER (ROWS 1 PRECEDING EXCLUDE ALL) FROM few;
---- error 42601 TIES
