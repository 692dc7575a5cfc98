-- peer: duckdb
CREATE TABLE laps AS
SELECT i AS id, i % 7 AS team, CASE WHEN i % 5 > 0 THEN i * 37 % 1009 END AS pace,
  CASE WHEN i % 11 > 0 THEN 'a long shared prefix ' || (i * 53 % 1013)::text END AS driver,
  DATE '2024-01-01' + (i * 17 % 1019)::integer AS day, (i * 29 % 1021)::decimal(30, 2) AS fuel
FROM generate_series(1, 1000) AS g(i);

SELECT team, arg_min(id, pace), arg_max(driver, pace), min_by(day, driver), max_by(fuel, driver),
  arg_max(pace, day), arg_min(driver, fuel), arg_max(id, -pace::double) FILTER (WHERE id < 500)
FROM laps GROUP BY team;

SELECT id % 400, arg_max(driver, pace), count_if(pace > 500)::bigint FROM laps GROUP BY 1;

SELECT arg_min(id, pace), count_if(pace > 0)::bigint, approx_count_distinct(id), quantile_disc(id, 0.5) FROM laps WHERE id < 0;

SELECT id, arg_max(driver, pace) OVER w, (count_if(pace < 300) OVER w)::bigint, quantile_disc(pace, 0.25) OVER w,
  quantile_cont(pace, 0.75) OVER w
FROM laps WINDOW w AS (PARTITION BY team ORDER BY id ROWS BETWEEN 9 PRECEDING AND 2 FOLLOWING);

SELECT team, quantile_cont(pace, 0.25), quantile_disc(pace, 0.9), quantile_disc(driver, 0.5), quantile_disc(day, 0),
  quantile_cont(day, 0.5), quantile_cont(DISTINCT pace % 10, 0.5)
FROM laps GROUP BY team;

SELECT quantile_disc(id, 0.07), quantile_disc(id, 0.14), quantile_disc(id, 0.55), quantile_disc(id, 1) FROM laps WHERE id <= 100;

-- The value settles a tie.
SELECT arg_min(v, k), arg_max(v, k) FROM (VALUES ('b', 1), ('a', 1), ('c', 2), ('d', 2), (NULL, 3), ('e', NULL)) AS t(v, k);
----
a|d

SELECT arg_min(NULL, 1), arg_max(1, NULL), count_if(NULL), approx_count_distinct(NULL), quantile_cont(NULL, 0.5), quantile_disc(1, NULL);
----
NULL|NULL|NULL|0|NULL|NULL

SELECT approx_quantile(id, 0.5), approx_count_distinct(team), approx_count_distinct(id % 256) FROM laps;
----
500|7|256

SELECT count(*) FROM (
  SELECT approx_count_distinct(i) AS numbers, approx_count_distinct('n' || i) AS texts, count(*) AS exact
  FROM generate_series(1, 20000) AS g(i) GROUP BY length(i::text)) AS c
WHERE abs(numbers - exact) <= 0.04 * exact AND abs(texts - exact) <= 0.04 * exact;
----
5

-- Merged sketches count as one sketch does.
SELECT max(running) FILTER (WHERE id = 1000) = approx_count_distinct(id), max(running) FILTER (WHERE id = 200)
FROM (SELECT id, approx_count_distinct(id) OVER (ORDER BY id) AS running FROM laps) AS r;
----
true|200

SELECT (SELECT approx_count_distinct(pace) FROM laps WHERE team = n) FROM (VALUES (9)) AS t(n);
----
0

EXPLAIN SELECT quantile_cont(pace::double, 0.5) FROM laps;
---- plan
quantile_cont(

SELECT quantile_cont(pace, 1.5) FROM laps;
---- error 22003 from 0 to 1

SELECT quantile_cont(driver, 0.5) FROM laps;
---- error 42883 quantile_cont(value, fraction)

SELECT count_if(pace) FROM laps;
---- error 42883 count_if(condition)
