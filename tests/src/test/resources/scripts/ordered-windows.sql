-- peer: duckdb
CREATE TABLE t AS
SELECT n, n % 3 AS part, n / 4 AS step, nullif(n * 7919 % 1009, 5 + n % 11) AS x, CAST(nullif(n % 7, 0) AS VARCHAR) AS word
FROM generate_series(1, 5000) AS numbers(n);

SELECT n, median(x) OVER (), median(x) OVER (PARTITION BY part), median(x) OVER (PARTITION BY step) FROM t;

SELECT n, median(x) OVER (ORDER BY n), median(x) OVER (ORDER BY n ROWS BETWEEN 3 PRECEDING AND 2 FOLLOWING) FROM t;

SELECT n, median(x) FILTER (WHERE word > '3') OVER (PARTITION BY part ORDER BY step RANGE BETWEEN 5 FOLLOWING AND 9 FOLLOWING) FROM t;

SELECT n, string_agg(word, ',') OVER (PARTITION BY part ORDER BY n ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING),
  string_agg(word, '') FILTER (WHERE x > 500) OVER (ORDER BY n ROWS BETWEEN 4 PRECEDING AND 4 FOLLOWING)
FROM t;

SELECT n, string_agg(word, '-' ORDER BY x DESC NULLS FIRST, n) OVER (PARTITION BY step) FROM t;

SELECT n, percentile_disc(0.5) WITHIN GROUP (ORDER BY x DESC) OVER w, percentile_cont(0.25) WITHIN GROUP (ORDER BY x) OVER w,
  mode() WITHIN GROUP (ORDER BY x) OVER w
FROM (VALUES (1, 10), (2, 30), (3, NULL), (4, 30), (5, 20)) AS v(n, x) WINDOW w AS (ORDER BY n);
----
1|10|10|10
2|30|15|10
3|30|15|10
4|30|20|30
5|30|17.5|30

-- Each partition has its own fraction.
SELECT DISTINCT part, percentile_disc(part / 2.0) WITHIN GROUP (ORDER BY n) OVER (PARTITION BY part) FROM t;
----
0|3
1|2500
2|5000

SELECT percentile_disc(2) WITHIN GROUP (ORDER BY n) OVER () FROM t;
---- error 22003 from 0 to 1

SELECT rank(ORDER BY n) OVER () FROM t;
---- error 42601 syntax

SELECT lag(n ORDER BY x) OVER () FROM t;
---- error 42809 takes no order
