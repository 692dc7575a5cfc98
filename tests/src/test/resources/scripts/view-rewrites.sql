-- settings: own
-- Queries that do not name a materialized view, and read it or must not.
CREATE TABLE shops (id INTEGER PRIMARY KEY, region VARCHAR, floors INTEGER);
INSERT INTO shops SELECT i, CASE WHEN i % 4 > 0 THEN 'r' || (i % 4) END, i % 3 FROM generate_series(0, 8) g(i);
CREATE TABLE perks (shop BIGINT, perk VARCHAR, worth INTEGER);
INSERT INTO perks VALUES (1, 'a', 2), (1, 'b', 3), (1, 'b', 3), (2, 'a', NULL), (NULL, 'c', 1), (77, 'c', 0);
CREATE TABLE sales (id INTEGER PRIMARY KEY, shop INTEGER, day DATE NOT NULL, kind VARCHAR, units INTEGER,
  price DECIMAL(8, 2) NOT NULL, weight DOUBLE, big BIGINT);
INSERT INTO sales
SELECT i, nullif(i % 11, 10), DATE '2024-12-01' + (i % 5) * 20, CASE i % 3 WHEN 0 THEN 'Tea' WHEN 1 THEN 'tea' END,
  CASE WHEN i % 11 <> 4 AND i % 7 > 0 THEN i % 13 END, (i % 97) / 4.0, (i % 9) / 8.0, 9000000000000000000 - i
FROM generate_series(1, 3000) g(i);
CREATE MATERIALIZED VIEW daily AS
SELECT shop, day, kind, count(*) AS n, count(units) AS counted, sum(units) AS units, sum(price) AS price,
  sum(units * price) AS revenue, min(price) AS cheapest, max(price) AS dearest, sum(weight) AS weight,
  median(price) AS middle, avg(weight) AS mean, count(DISTINCT units) AS sizes, sum(big) AS big, count(big) AS bigs,
  bool_or(units > 11) AS bulk, sum(price) FILTER (WHERE units > 5) AS large
FROM sales GROUP BY shop, day, kind ORDER BY day;

-- The same groups.
SELECT kind, day, shop, median(price), sum(weight), count(DISTINCT units), avg(weight) FROM sales GROUP BY day, shop, kind;
---- views daily

SELECT shop, day, median(price) FROM sales WHERE kind = 'tea' AND day > DATE '2025-01-01' GROUP BY shop, day;
---- views daily

SELECT count(DISTINCT units), median(price), count(*) FROM sales WHERE shop = 99 AND day = DATE '2024-12-01' AND kind = 'tea';
---- views daily

-- Coarser groups.
SELECT shop, count(*), count(units), count(price), sum(units), sum(big), min(price), max(price), bool_or(units > 11),
  avg(units), avg(price), avg(big), sum(price * units) FROM sales GROUP BY shop;
---- views daily

SELECT count(*), count(units), sum(units), avg(price), min(price) FROM sales WHERE kind = 'coffee';
---- views daily

SELECT date_trunc('month', day), lower(kind), shop / 2, sum(price) FROM sales GROUP BY 1, 2, 3;
---- views daily

SELECT shop, sum(price) / count(*), CAST(avg(units) AS INTEGER) FROM sales GROUP BY shop HAVING avg(price) > 11.9 AND shop <> 3;
---- views daily

SELECT DISTINCT extract(year FROM day), kind FROM sales;
---- views daily

SELECT kind, day, sum(price), count(*), grouping(kind) FROM sales GROUP BY ROLLUP (kind, day);
---- views daily

-- Aggregates of keys, and those that keys filter.
SELECT kind, count(DISTINCT shop), min(day), max(shop + 1), sum(shop), count(shop), avg(shop), sum(2),
  string_agg(DISTINCT kind, ',') FROM sales GROUP BY kind;
---- views daily

SELECT day, sum(price) FILTER (WHERE kind = 'tea'), count(*) FILTER (WHERE shop > 50), avg(units) FILTER (WHERE shop = 4),
  sum(price) FILTER (WHERE units > 5), sum(CASE WHEN kind = 'Tea' THEN units ELSE 0 END),
  count(CASE WHEN shop < 3 THEN 1 END), max(CASE WHEN shop = 2 THEN price END) FROM sales GROUP BY day;
---- views daily

SELECT shop, sum(CASE WHEN kind = 'tea' THEN price ELSE 0 END), min(CASE WHEN kind = 'tea' THEN price ELSE 5 END),
  sum(CAST(units AS BIGINT)), avg(CAST(units AS DECIMAL(14, 2))), sum(coalesce(units, 0)), sum(weight) FROM sales GROUP BY shop;
---- views daily

-- Where repeated rows do not matter.
SELECT perk, worth FROM perks p WHERE NOT EXISTS (SELECT 1 FROM sales s WHERE s.shop = p.shop AND s.kind = 'tea');
---- views daily

SELECT perk FROM perks WHERE shop IN (SELECT shop FROM sales);
---- views daily

SELECT shop FROM sales UNION SELECT worth FROM perks;
---- views daily

SELECT shop FROM sales UNION ALL SELECT worth FROM perks;
---- views

SELECT worth FROM perks EXCEPT ALL SELECT shop FROM sales;
---- views

-- A guard stays before what it guards.
SELECT count(*) FROM sales WHERE shop <> 0 AND 10 / shop > 2;
---- views daily

SELECT count(*) FROM sales s JOIN perks p ON p.shop = s.shop WHERE 10 / s.shop > 2;
---- views daily

-- What the view has lost.
SELECT shop, sum(price) FROM sales WHERE units > 3 GROUP BY shop;
---- views

SELECT shop, count(DISTINCT units) FROM sales GROUP BY shop;
---- views

SELECT shop, median(price) FROM sales GROUP BY shop;
---- views

SELECT shop, avg(weight) FROM sales GROUP BY shop;
---- views

SELECT sum(coalesce(units, 1)) FROM sales;
---- views

SELECT shop, count(weight) FROM sales GROUP BY shop;
---- views

SELECT kind, stddev(shop) FROM sales GROUP BY kind;
---- views

SELECT shop, day FROM sales;
---- views

SELECT count(*) FROM sales WHERE random() < 2;
---- views

-- Further joins, which may repeat the view's rows.
SELECT h.region, sum(s.price), avg(s.units), count(*) FROM sales s JOIN shops h ON h.id = s.shop GROUP BY h.region;
---- views daily

SELECT p.perk, count(*), sum(s.price), sum(p.worth), count(p.worth), min(p.worth), count(DISTINCT s.day)
FROM perks p, sales s WHERE p.shop = s.shop GROUP BY p.perk;
---- views daily

SELECT p.perk, count(*), count(p.shop), sum(s.units) FROM sales s LEFT JOIN perks p ON p.shop = s.shop AND s.kind = 'tea' GROUP BY 1;
---- views daily

SELECT day, sum(price) FROM sales s
WHERE shop IN (SELECT shop FROM perks) AND NOT EXISTS (SELECT 1 FROM shops h WHERE h.id = s.shop AND floors = 2) GROUP BY day;
---- views daily

SELECT s.shop, s.day, s.kind, median(s.price) FROM sales s JOIN perks p ON p.shop = s.shop GROUP BY 1, 2, 3;
---- views

SELECT h.id, count(*) FROM shops h LEFT JOIN sales s ON s.shop = h.id + 5 AND s.units = 1 GROUP BY h.id;
---- views

-- Inside other queries.
SELECT shop, sum(price) AS total FROM sales GROUP BY shop ORDER BY total DESC, shop LIMIT 3;
---- views daily

SELECT id, (SELECT count(*) FROM sales s WHERE s.shop = h.id + 5) FROM shops h;
---- views daily

SELECT id FROM shops WHERE floors * 3000 < (SELECT sum(price) FROM sales WHERE shop = 2);
---- views daily

WITH t AS MATERIALIZED (SELECT shop, sum(price) AS p FROM sales GROUP BY shop)
SELECT a.shop, rank() OVER (ORDER BY a.p) FROM t a WHERE a.p > (SELECT avg(p) FROM t);
---- views daily

WITH t AS MATERIALIZED (SELECT id FROM shops WHERE floors = 1) SELECT count(*) FROM sales JOIN t ON t.id = shop;
---- views daily

SELECT kind, count(*) FROM sales GROUP BY kind UNION ALL SELECT 'all', count(*) FROM sales;
---- views daily

-- The cheapest wins, which may be the table.
CREATE MATERIALIZED VIEW by_shop AS SELECT shop, count(*) AS n, sum(price) AS price FROM sales GROUP BY shop;

SELECT shop % 2, avg(price) FROM sales GROUP BY 1;
---- views by_shop

SELECT (SELECT count(*) FROM sales), (SELECT max(price) FROM sales);
---- views by_shop, daily

CREATE MATERIALIZED VIEW whole AS SELECT id, kind, price FROM sales;

SELECT kind FROM sales WHERE id = 7;
---- views

SELECT kind FROM sales ORDER BY id DESC LIMIT 2;
---- views

CREATE MATERIALIZED VIEW by_id AS SELECT id, count(*) AS n FROM sales GROUP BY id;

SELECT count(*) FROM sales WHERE id BETWEEN 7 AND 9;
---- views

DROP MATERIALIZED VIEW whole, by_shop, by_id;

-- A view of a view.
CREATE MATERIALIZED VIEW by_day AS SELECT day, sum(price) AS price FROM daily GROUP BY day;

SELECT sum(price) FROM sales;
---- views daily, by_day

DROP MATERIALIZED VIEW by_day;

-- Only a current view answers.
BEGIN;
DELETE FROM sales WHERE id = 1;

SELECT count(*) FROM sales;
---- views

ROLLBACK;

SELECT count(*) FROM sales;
---- views daily

INSERT INTO sales SELECT 5000 + shop, shop, max(day), 'new', 1, 1, 1, 1 FROM sales WHERE shop < 3 GROUP BY shop;

SELECT count(*) FROM sales;
---- views

REFRESH MATERIALIZED VIEW daily;

SELECT count(*) FROM sales;
---- views daily

REFRESH MATERIALIZED VIEW daily WITH NO DATA;

SELECT count(*) FROM sales;
---- views

DROP MATERIALIZED VIEW daily;

-- A view without aggregation, whose predicates must follow from the query's.
CREATE MATERIALIZED VIEW recent AS
SELECT s.id, s.shop, s.day, s.units * s.price AS revenue, s.price / nullif(s.units + 0, 0) AS each, h.region
FROM sales s JOIN shops h ON h.id = s.shop WHERE s.day >= DATE '2025-01-01' AND s.kind = 'tea' AND h.region IN ('r1', 'r2');

SELECT s.id, h.id, s.price * s.units + 1, price / nullif(units + 0, 0) FROM shops h, sales s
WHERE s.shop = h.id AND kind = 'tea' AND region = 'r1' AND day BETWEEN DATE '2025-01-20' AND DATE '2025-03-01';
---- views recent

SELECT region, p.perk, median(units * price) FROM sales s JOIN shops h ON h.id = s.shop JOIN perks p ON p.shop = h.id
WHERE kind = 'tea' AND (region = 'r1' OR region = 'r2') AND day > DATE '2025-01-01' GROUP BY 1, 2;
---- views recent

SELECT s.id FROM sales s JOIN shops h ON h.id = s.shop WHERE kind = 'tea' AND region = 'r1' AND day >= DATE '2024-12-21';
---- views

SELECT s.id FROM sales s JOIN shops h ON h.id = s.shop WHERE kind = 'tea' AND (region = 'r1' OR region IS NULL) AND day > DATE '2025-01-01';
---- views

SELECT s.id FROM sales s JOIN shops h ON h.floors = s.shop WHERE kind = 'tea' AND region = 'r1' AND day > DATE '2025-01-01';
---- views

DROP MATERIALIZED VIEW recent;

-- The one row of a view without keys is there even if no row was counted.
CREATE MATERIALIZED VIEW nothing AS SELECT count(*) AS n, sum(units) AS units FROM sales WHERE units < 0;

SELECT count(*), sum(units), avg(units) FROM sales WHERE units < 0;
---- views nothing

SELECT perk, count(*) FROM sales, perks WHERE units < 0 GROUP BY perk;
---- views

SELECT max(worth), count(DISTINCT worth) FROM sales, perks WHERE units < 0;
---- views

DROP MATERIALIZED VIEW nothing;

-- A view with HAVING lacks groups, and one with LIMIT is never used.
CREATE MATERIALIZED VIEW busy AS
SELECT shop, kind, round(avg(price), 1) AS mean, count(*) AS n FROM sales GROUP BY shop, kind HAVING count(*) > 90;
CREATE MATERIALIZED VIEW best AS SELECT shop, sum(units) AS units FROM sales GROUP BY shop ORDER BY 2 LIMIT 2;

SELECT shop, round(avg(price), 1) FROM sales WHERE shop > 2 GROUP BY kind, shop HAVING count(*) >= 91;
---- views busy

SELECT shop, count(*) FROM sales GROUP BY shop, kind HAVING count(*) > 80;
---- views

SELECT shop, count(*) FROM sales GROUP BY shop HAVING count(*) > 90;
---- views

SELECT shop, sum(units) FROM sales GROUP BY shop;
---- views

DROP MATERIALIZED VIEW busy, best;

-- Outer joins, self-joins, unions and windows in a view.
CREATE MATERIALIZED VIEW padded AS
SELECT s.shop, s.kind, p.perk, count(*) AS n, count(p.worth) AS worths
FROM sales s LEFT JOIN perks p ON p.shop = s.shop AND p.worth > 2 GROUP BY 1, 2, 3;
CREATE MATERIALIZED VIEW pairs AS
SELECT a.kind AS first, b.day, count(*) AS n FROM sales a JOIN sales b ON b.id = a.id + 1 GROUP BY 1, 2;
CREATE MATERIALIZED VIEW both_kinds AS
SELECT v, count(*) AS n FROM (SELECT units AS v FROM sales UNION ALL SELECT worth FROM perks) u GROUP BY v;
CREATE MATERIALIZED VIEW ranked AS SELECT id, kind, rank() OVER (PARTITION BY kind ORDER BY price) AS place FROM sales;

SELECT p.perk, count(*), count(p.worth) FROM perks p RIGHT JOIN sales s ON s.shop = p.shop AND p.worth > 2 WHERE s.shop = 1 GROUP BY 1;
---- views padded

SELECT p.perk, count(*) FROM sales s LEFT JOIN perks p ON p.shop = s.shop GROUP BY 1;
---- views

SELECT p.perk, count(*) FROM sales s LEFT JOIN perks p ON p.shop = s.shop AND p.worth > 2 AND p.perk = 'a' GROUP BY 1;
---- views

SELECT kind, count(*) FROM sales GROUP BY kind;
---- views

SELECT y.kind, count(*) FROM sales x JOIN sales y ON x.id = y.id + 1 GROUP BY 1;
---- views pairs

SELECT x.kind, count(*) FROM sales x JOIN sales y ON x.id = y.id + 1 GROUP BY 1;
---- views

SELECT v % 2, count(*) FROM (SELECT units AS v FROM sales UNION ALL SELECT worth FROM perks) u GROUP BY 1;
---- views both_kinds

SELECT * FROM (SELECT id, kind, rank() OVER (PARTITION BY kind ORDER BY price) AS r FROM sales) t WHERE r < 20 AND kind = 'tea';
---- views ranked

SELECT id, rank() OVER (PARTITION BY kind ORDER BY price DESC) FROM sales;
---- views

SELECT id, rank() OVER (PARTITION BY kind ORDER BY price) FROM sales WHERE id > 2900;
---- views

-- 0 and -0 are one group, but not one value.
CREATE TABLE zeros AS SELECT CAST(CASE i % 2 WHEN 0 THEN '0' ELSE '-0' END AS DOUBLE) AS z FROM generate_series(1, 500) g(i);
CREATE MATERIALIZED VIEW by_zero AS SELECT z, count(*) AS n FROM zeros GROUP BY z;

SELECT count(*) FROM zeros WHERE z < 1;
---- views by_zero

SELECT CAST(z AS VARCHAR), count(*) FROM zeros GROUP BY 1;
---- views

-- The start of a period stands for its moments.
CREATE TABLE readings (at TIMESTAMP, day DATE, level DOUBLE, heat REAL);
INSERT INTO readings
SELECT at, CAST(at AS DATE), nullif(i % 9, 0) / 8.0, 16777216 * (i % 2) + 1 - i % 2
FROM (SELECT i, TIMESTAMP '1969-12-20' + nullif(i % 700, 0) * INTERVAL '97 minutes' AS at FROM generate_series(1, 1400) g(i));
CREATE MATERIALIZED VIEW by_day AS
SELECT CAST(date_trunc('hour', at) AS DATE) AS day, sum(level) AS level, count(level) AS levels, sum(heat) AS heat FROM readings GROUP BY 1;
CREATE MATERIALIZED VIEW by_week AS SELECT date_trunc('week', at) AS week, max(level) AS level FROM readings GROUP BY 1;
CREATE MATERIALIZED VIEW by_month AS SELECT date_trunc('month', day) AS month, count(*) AS n FROM readings GROUP BY 1;

SELECT date_trunc('month', at), extract(dow FROM at), sum(level), avg(level), sum(heat) FROM readings GROUP BY 1, 2;
---- views by_day

SELECT CAST(at AS DATE), sum(level) FROM readings WHERE at >= DATE '1969-12-30' AND at < TIMESTAMP '1970-01-09' GROUP BY 1;
---- views by_day

SELECT sum(level) FROM readings WHERE at <= TIMESTAMP '1970-01-09';
---- views

SELECT sum(level) FROM readings WHERE at < TIMESTAMP '1970-01-09 12:00';
---- views

SELECT extract(hour FROM at), sum(level) FROM readings GROUP BY 1;
---- views

SELECT extract(isoyear FROM at), extract(week FROM at), max(level) FROM readings WHERE at >= DATE '1969-12-29' GROUP BY 1, 2;
---- views by_week

SELECT date_trunc('month', at), max(level) FROM readings GROUP BY 1;
---- views

SELECT extract(year FROM day), date_trunc('quarter', day), count(*) FROM readings
WHERE day BETWEEN DATE '1969-12-01' AND DATE '1970-01-31' GROUP BY 1, 2;
---- views by_month

SELECT count(*) FROM readings WHERE day > DATE '1970-01-01';
---- views

SELECT date_trunc('week', day), count(*) FROM readings GROUP BY 1;
---- views

-- Groups that eager aggregation makes on the padded side of a join.
SET rules_above_cost = 0;
CREATE TABLE visits AS SELECT CAST(i % 7 AS INTEGER) AS shop, nullif(i % 5, 0) AS stay FROM generate_series(1, 70000) g(i);
CREATE MATERIALIZED VIEW stays AS SELECT shop, count(*) AS n, sum(stay) AS stay FROM visits GROUP BY shop;

SELECT h.region, count(*), sum(v.stay) FROM shops h LEFT JOIN visits v ON v.shop = h.id GROUP BY 1;
---- views stays
