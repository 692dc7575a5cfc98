-- peer: duckdb

CREATE TABLE t AS
SELECT i, i % 7 AS k, CASE WHEN i % 11 > 0 THEN CAST(i * 31 % 1000 AS DECIMAL(9, 2)) END AS v
FROM generate_series(1, 30000) AS s(i)

SELECT k, var_samp(v), variance(i), var_pop(v), stddev(v), stddev_samp(i), stddev_pop(v) FROM t GROUP BY k

SELECT i / 2.0 > 9, variance(DISTINCT k), stddev(v) FILTER (WHERE k = 3) FROM t GROUP BY 1

SELECT i, variance(v), var_pop(v), stddev_pop(v) FROM t GROUP BY i

SELECT variance(v), var_pop(v) FROM t WHERE i < 0

SELECT round(var_pop(1e12 + i % 2)::DECIMAL(9, 6), 3) FROM t
----
0.250

SELECT variance(x) FROM (VALUES (1e200), (-1e200)) AS v(x)
---- error 22003 variance is out of range

SELECT stddev(k > 0) FROM t
---- error 42883 stddev(BOOLEAN)

-- Neighbours that no DOUBLE tells apart, in groups that workers share and that a small memory spills.
SELECT count(*), min(spread), max(spread), min(slope), max(slope) FROM (
  SELECT var_pop(8000000000000000000 + i / 10000 * 3) AS spread, regr_slope(2 * i + 0.5, 8000000000000000000 + i) AS slope
  FROM t WHERE i < 30000 AND i % 10000 > 0 GROUP BY i % 10000) AS z
WHERE spread::text = '6' AND slope::text = '2'
----
9999|6|6|2|2
