-- peer: duckdb
CREATE TABLE orders AS
SELECT i AS id, CASE WHEN i % 13 > 0 THEN i % 6 END AS shop, 'shop ' || (i % 6)::text AS name,
  CASE WHEN i % 17 > 0 THEN i * 7 % 120 END AS moment
FROM generate_series(1, 150) AS g(i);

CREATE TABLE rates AS
SELECT CASE WHEN i % 11 > 0 THEN i % 5 END AS shop, 'shop ' || (i % 5)::text AS name,
  CASE WHEN i % 9 > 0 THEN 10 + i * 3 END AS moment, 'rate ' || i::text AS rate
FROM generate_series(1, 33) AS g(i);

SELECT id, rate FROM orders o ASOF JOIN rates r ON o.shop = r.shop AND o.moment >= r.moment;

SELECT id, rate FROM orders o ASOF LEFT JOIN rates r ON o.name = r.name AND o.moment > r.moment;

SELECT id, rate FROM orders o ASOF LEFT JOIN rates r ON r.moment >= o.moment AND o.shop = r.shop AND o.name = r.name;

SELECT id, r.moment FROM orders o ASOF JOIN rates r ON o.moment < r.moment;

SELECT id, name, moment, rates.moment, rate FROM orders ASOF LEFT JOIN rates USING (name, moment);

SELECT id, rate FROM orders o ASOF JOIN rates r ON o.shop IS NOT DISTINCT FROM r.shop AND o.moment >= r.moment;

SELECT id, rate FROM orders o ASOF JOIN rates r ON o.shop + 1 = r.shop::decimal(20, 1) AND o.moment / 2.0 <= r.moment;

-- WHERE tests the nearest row, and does not choose another.
SELECT id, rate FROM orders o ASOF JOIN rates r USING (shop, moment) WHERE r.moment % 2 = 0 AND o.shop IN (1, 2) AND o.moment > 40;

SELECT id FROM orders ASOF LEFT JOIN rates USING (shop, moment) WHERE rate IS NULL;

SELECT count(*), count(rate) FROM orders ASOF LEFT JOIN (SELECT * FROM rates WHERE moment < 0) AS r USING (shop, moment);

SELECT a.id, r.rate, s.rate FROM orders a JOIN orders b ON a.id = b.id + 1
  ASOF JOIN rates r ON a.moment >= r.moment ASOF LEFT JOIN rates s ON b.moment < s.moment;

-- A condition of ON narrows the candidates, and keeps the left row.
SELECT count(*) FROM orders o ASOF LEFT JOIN rates r ON o.shop = r.shop AND o.moment >= r.moment AND r.moment % 2 = 0 AND o.id > 30
WHERE r.moment IS NOT DISTINCT FROM
  (SELECT max(moment) FROM rates s WHERE s.shop = o.shop AND s.moment <= o.moment AND s.moment % 2 = 0 AND o.id > 30);
----
150

SELECT n, (SELECT sum(r.moment) FROM (SELECT * FROM orders WHERE shop = n) o ASOF JOIN rates r ON o.moment >= r.moment)
FROM generate_series(0, 5) AS g(n);

SELECT count(*) FROM generate_series(0, 5) AS g(n)
WHERE (SELECT sum(r.moment) FROM orders o ASOF JOIN (SELECT * FROM rates WHERE shop = n) r ON o.moment >= r.moment)
  IS NOT DISTINCT FROM (SELECT sum((SELECT max(moment) FROM rates r WHERE r.shop = n AND r.moment <= o.moment)) FROM orders o);
----
6

-- Enough rows for several shares, and for partners that lie in an earlier batch.
SELECT count(*), count(b), sum(a - b), max(note)
FROM generate_series(1, 30000) AS l(a) ASOF LEFT JOIN (SELECT 7 * i AS b, 'n' || i::text AS note FROM generate_series(1, 6000) AS g(i)) r
  ON a % 3 = b % 3 AND a > b;

SELECT count(*), sum(b - a) FROM (SELECT 900 * i AS a FROM generate_series(1, 9) AS g(i)) l ASOF JOIN generate_series(1, 7000) AS r(b) ON a < b;

EXPLAIN SELECT id, rate FROM orders ASOF LEFT JOIN rates USING (shop, moment) WHERE shop = 2;
---- plan
AsofJoin
moment >= moment
!Filter

SELECT count(*) FROM orders asof JOIN rates ON asof.id = rates.moment;
----
30

SELECT * FROM orders o ASOF JOIN rates r ON o.shop = r.shop;
---- error 42601 exactly one comparison

SELECT * FROM orders o ASOF JOIN rates r ON o.moment BETWEEN r.moment AND r.moment + 5;
---- error 42601 exactly one comparison

SELECT * FROM orders o ASOF JOIN rates r ON o.moment >= r.moment AND o.shop <> r.shop;
---- error 0A000 neither an equality

SELECT * FROM orders ASOF FULL JOIN rates USING (moment);
---- error 0A000 ASOF FULL JOIN

SELECT * FROM orders o ASOF JOIN LATERAL (SELECT o.id AS moment) r USING (moment);
---- error 0A000 LATERAL

SELECT count(*) FROM orders ASOF JOIN rates USING (moment) ONLINE;
---- error 0A000 ONLINE
