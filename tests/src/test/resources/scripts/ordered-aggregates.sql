-- peer: duckdb

CREATE TABLE m AS
SELECT i, CASE WHEN i % 11 > 0 THEN i % 3 END AS g, CASE WHEN i % 7 > 0 THEN i * 7919 % 1009 END AS x,
  CASE WHEN i % 5 > 0 THEN 'v' || (i * 31 % 23) END AS s
FROM generate_series(1, 9000) AS t(i);

SELECT g, median(x), median(i), count(*), sum(x), percentile_cont(0.3) WITHIN GROUP (ORDER BY x DESC),
  percentile_disc(0.9) WITHIN GROUP (ORDER BY s), percentile_disc(0) WITHIN GROUP (ORDER BY x),
  median(x) FILTER (WHERE i % 2 = 0)
FROM m GROUP BY g;

SELECT i % 2500, median(x), string_agg(s, ',' ORDER BY i DESC), string_agg(s, ',' ORDER BY i) FROM m GROUP BY 1;

SELECT g, string_agg(DISTINCT s, '' ORDER BY s DESC), median(DISTINCT x),
  string_agg(DISTINCT s, '-' ORDER BY s) FILTER (WHERE x < 9), string_agg(s, '' ORDER BY x NULLS FIRST, i),
  length(string_agg(s, ', ')), sum(x ORDER BY s)
FROM m GROUP BY ROLLUP (g);

SELECT median(x), string_agg(s, ','), corr(x, i), count(*) FROM m WHERE i < 0;

SELECT i, (SELECT string_agg(s, ',' ORDER BY b.i) FROM m b WHERE b.x = a.i) FROM m a WHERE i BETWEEN 1000 AND 1015;

SELECT g, corr(x, i), covar_samp(x, i), covar_pop(i, x) FROM m GROUP BY g;

SELECT corr(x, 1), covar_samp(x, i) FILTER (WHERE i = 1), every(i > 0) FROM m;
----
NULL|NULL|true

SELECT median(i), percentile_disc(0.9) WITHIN GROUP (ORDER BY i) FROM generate_series(1, 200001) AS t(i);

EXPLAIN SELECT g, mode() WITHIN GROUP (ORDER BY x) FROM m GROUP BY g;
---- plan
OrderedAggregate

SELECT percentile_cont(1.5) WITHIN GROUP (ORDER BY x) FROM m;
---- error 22003 from 0 to 1

SELECT percentile_cont(g / 2.0) WITHIN GROUP (ORDER BY x) FROM m;
---- error 42803 throughout a group

SELECT percentile_cont(0.5, x) FROM m;
---- error 42809 needs WITHIN GROUP

SELECT string_agg(DISTINCT s, ',' ORDER BY x) FROM m;
---- error 42601 only by its arguments

SELECT percentile_cont(0.5) OVER () FROM m;
---- error 42883 percentile_cont

-- Between two doubles, also where their distance is too large for one.
SELECT percentile_cont(0.25) WITHIN GROUP (ORDER BY x), percentile_cont(0.5) WITHIN GROUP (ORDER BY y), percentile_cont(1) WITHIN GROUP (ORDER BY x) = 2
FROM (VALUES (1e0, -1.5e308), (2e0, 1.5e308)) t(x, y);
----
1.25|0|true
