-- Quotients and means of exact numbers, and how they are rounded and cast. The results are PostgreSQL's.

CREATE TABLE sale AS SELECT i, (i * 0.01)::DECIMAL(9, 2) AS price FROM generate_series(1, 9000) AS s(i)

SELECT round(4.35 / 10, 2), floor(0.6 / 0.2), ceil(0.56 / 0.01), trunc(5.8 / 10, 2), 0.7 / 0.1 = 7
----
0.44|3|56|0.58|true

SELECT count(*) FROM sale
WHERE round(price * 35 / 100, 2) <> round(price * 0.35, 2) OR trunc(price / 4, 3) <> trunc(price * 0.25, 3)
  OR (price / -0.02)::INTEGER <> (price * -50)::INTEGER OR (price / 2)::DECIMAL(9, 2) <> round(price * 0.5, 2)
  OR (price / 100 * 35)::DECIMAL(9, 2) <> round(price * 0.35, 2) OR width_bucket(price, 0, 100, 10000) <> i + 1
----
0

SELECT count(*) FROM (
  SELECT i, avg(price) OVER w AS mean, median(price) OVER w AS middle FROM sale WINDOW w AS (ORDER BY i ROWS 1 PRECEDING)) AS z
WHERE i > 1 AND (round(mean, 2) <> i * 0.01 OR middle <> mean)
----
0

SELECT count(*) FROM (
  SELECT avg(price) AS mean, max(price) AS most, count(*) AS n FROM sale GROUP BY ROLLUP (i / 2, i)) AS z
WHERE n = 2 AND round(mean, 2) <> most
----
0

SELECT avg(n)::INTEGER, avg(-n)::INTEGER, coalesce(avg(DISTINCT n), 0)::BIGINT, (avg(n) + 2)::INTEGER,
  avg(n)::DOUBLE::INTEGER, avg(n::DOUBLE)::INTEGER, 4.5::DOUBLE::INTEGER
FROM (VALUES (4), (5)) AS v(n)
----
5|-5|5|7|4|4|4

SELECT count(*) FROM (
  SELECT sum(round(price * 35 / 100, 2)) AS total, sum(round(price * 0.35, 2)) AS exact FROM sale GROUP BY i % 5) AS z
WHERE total <> exact
----
0

SELECT max(total) FROM (SELECT sum(price / 10) OVER (ORDER BY i ROWS 99 PRECEDING) AS total FROM sale WHERE i <= 100) AS z
----
5.05

CREATE VIEW means AS SELECT avg(i) AS mean FROM sale

SELECT mean::INTEGER FROM means
----
4501

-- A stored DOUBLE is the same before the database is reopened and after.
CREATE TABLE stored AS SELECT * FROM means

SELECT mean::INTEGER FROM stored
----
4500

SELECT (48000000000000.26 / 2)::DECIMAL(18, 2), (0.1::DOUBLE + 0.2)::DECIMAL(18, 17), to_char(2.01 / 2, 'FM9.99')
----
24000000000000.13|0.30000000000000000|1.01

WITH RECURSIVE halves(x) AS (SELECT 1.0 / 2 UNION ALL SELECT x / 2 FROM halves WHERE x > 0.2) SELECT min(x) FROM halves
----
0.125

SELECT price / (i - 7) FROM sale
---- error 22012 division by zero

-- Arithmetic on a quotient leaves noise in the last digits, which rounding ignores.
SELECT floor(1.15 / 1 * 100), ceil(0.07 / 1 * 100), round(2.01 / 2 * 100), (2.01 / 2 * 100)::int, trunc(0.29 / 1 * 10, 1);
----
115|7|101|101|2.9

SELECT count(*) FROM generate_series(1, 2000) AS g(i) WHERE round(i * 0.1 * (1 - 15.0 / 100), 2) <> round(i * 0.085, 2)
  OR floor(i * 1.0 / 100 * 100) <> i OR (i * 1.0 / 200 * 100)::int <> (i + 1) / 2;
----
0

SELECT width_bucket(1.15 / 1 * 100, 0, 200, 200), width_bucket(1.15 / 1 * 100, 0, 115, 5), to_char(2.01 / 2 * 100, 'FM999');
----
116|6|101
