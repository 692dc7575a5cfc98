CREATE TABLE n AS SELECT i FROM generate_series(1, 400) g(i);
CREATE TABLE coin AS SELECT side FROM generate_series(0, 1) g(side);

-- An operand that is written once is drawn once. PostgreSQL draws again for each row of a subquery that it does not hash.
SELECT count(CASE floor(random() * 2) WHEN 0 THEN 'heads' WHEN 1 THEN 'tails' END), count(CASE floor(random() *
  2)::text WHEN '0' THEN i WHEN '1' THEN i END), max(nullif(floor(random() * 2), 1)), count(CASE floor(random() * 2)
  WHEN 0 THEN (SELECT side FROM coin WHERE side = i % 2) WHEN 1 THEN (SELECT side FROM coin WHERE side = i % 2) END)
  FROM n;
----
400|400|0|400

SELECT count(*) FROM n WHERE floor(random() * 2) IN (SELECT side FROM coin);
----
400

SELECT count(*) FROM n WHERE floor(random() * 2) <> ALL (SELECT side FROM coin);
----
0

SELECT count(*) FROM n WHERE (floor(random() * 2), 1) = ANY (SELECT side, 1 FROM coin WHERE side < i + 1);
----
400

SELECT count(*) FROM n WHERE floor(random() * 2) IN (SELECT side FROM coin WHERE side < i + 1 LIMIT 2);
----
400

SELECT count(*) FROM n WHERE (floor(random() * 2), 0) <= (1, 0) AND (1, 1) > (floor(random() * 2), 0);
----
400

SELECT count(*) FROM n a JOIN coin ON nullif(floor(random() * 2), 1) = 1;
----
0

SELECT count(*) FROM n WHERE CASE floor(random() * 2) WHEN 0 THEN true WHEN 1 THEN true END;
----
400

SELECT bool_and(CASE WHEN random() < 0.5 THEN EXISTS (SELECT 1 FROM coin WHERE side / i = 0) ELSE true END) FROM n;
----
true

SELECT max(r) FILTER (WHERE r < 0.5) < 0.5, count(*) FILTER (WHERE r < 0.5) = count(r + 1) FILTER (WHERE r < 0.5) FROM
  (SELECT random() AS r FROM n) s;
----
true|true

-- Calls that look alike are drawn one by one, even where PostgreSQL takes an output for its sort key.
SELECT sum(random()) <> sum(random()), min(random()) <> min(random()), corr(random(), random()) < 0.9 FROM n;
----
true|true|true

SELECT a <> b FROM (SELECT sum(random()) AS a, sum(random()) AS b FROM n) s;
----
true

SELECT count(*) FROM (SELECT i FROM n GROUP BY i HAVING max(random()) <> min(random())) s;
----
400

SELECT bool_or(a <> b) FROM (SELECT count(*) FILTER (WHERE random() < 0.5) AS a, count(*) FILTER (WHERE random() <
  0.5) AS b FROM n GROUP BY i) s;
----
true

SELECT count(*) FROM (SELECT sum(random()) OVER () AS a, sum(random()) OVER () AS b FROM n) s WHERE a <> b;
----
400

SELECT count(*) FROM (SELECT random() AS a, random() AS b FROM n ORDER BY b) s WHERE a <> b;
----
400

SELECT count(*) FROM (SELECT DISTINCT floor(random() * 2), floor(random() * 2) FROM n) s;
----
4

SELECT count(*) FROM (SELECT floor(random() * 2) AS a, floor(random() * 2) AS b FROM n GROUP BY 1, 2) s;
----
4

SELECT count(*) FROM (SELECT (SELECT random()) AS a, (SELECT random()) AS b FROM n) s WHERE a <> b;
----
400

-- An output that another clause names or repeats is not drawn again.
SELECT max(r) < 0.5 FROM (SELECT random() AS r FROM n ORDER BY r LIMIT 20) s;
----
true

SELECT max(r) < 0.5 FROM (SELECT random() AS r FROM n ORDER BY random() LIMIT 20) s;
----
true

SELECT max(r) < 0.5 FROM (SELECT sum(random()) AS r FROM n GROUP BY i ORDER BY sum(random()) LIMIT 20) s;
----
true

SELECT count(*), count(DISTINCT r) FROM (SELECT floor(random() * 9) AS r FROM n GROUP BY floor(random() * 9)) s;
----
9|9

SELECT count(*), count(DISTINCT r) FROM (SELECT DISTINCT ON (r) floor(random() * 9) AS r, i FROM n) s;
----
9|9

SELECT string_agg(DISTINCT floor(random() * 3)::text, '' ORDER BY floor(random() * 3)::text) FROM n;
----
012

SELECT count(*) FROM (SELECT random() AS r FROM n) s WHERE r < 0.5 AND r >= 0.5;
----
0

-- A correlated subquery draws for each outer row, and any other once.
SELECT count(DISTINCT (SELECT random() FROM coin WHERE side = i % 2)), count(DISTINCT (SELECT sum(random()) + i - i
  FROM coin)), count(DISTINCT (SELECT random())), count(DISTINCT (SELECT (SELECT random()) FROM coin WHERE side = i %
  2 LIMIT 1)), count(DISTINCT CASE WHEN i > 1 THEN (SELECT max(random() / (side + 1)) FROM coin) END) FROM n;
----
400|400|1|1|1

SELECT count(DISTINCT r) FROM n, LATERAL (SELECT random() AS r WHERE i > 0) s;
----
400

SELECT count(DISTINCT r) FROM n LEFT JOIN LATERAL (SELECT max(random()) AS r FROM coin WHERE side = i % 2) s ON true;
----
400

SELECT count(DISTINCT r) FROM n, (SELECT random() AS r FROM coin) s;
----
2

SELECT count(DISTINCT r) FROM n LEFT JOIN (SELECT side, random() AS r FROM coin) s ON side = (SELECT i % 2 WHERE side
  >= 0);
----
2

SELECT count(*) BETWEEN 100 AND 300 FROM n WHERE EXISTS (SELECT 1 FROM coin WHERE side = 0 AND i > side AND random() <
  0.5);
----
true

SELECT count(DISTINCT i) BETWEEN 230 AND 370 FROM n, coin WHERE random() < 0.5;
----
true

WITH drawn AS NOT MATERIALIZED (SELECT (SELECT random()) AS r) SELECT a.r = b.r FROM drawn a, drawn b;
----
true

-- Changes
CREATE TABLE ticket (id INTEGER PRIMARY KEY, a DOUBLE PRECISION DEFAULT random(), b DOUBLE PRECISION DEFAULT
  nullif(floor(random() * 2), 1));
INSERT INTO ticket (id) SELECT i FROM n;
SELECT count(DISTINCT a), max(b) FROM ticket;
----
400|0

UPDATE ticket SET a = random(), b = random();
SELECT count(*) FROM ticket WHERE a <> b;
----
400

INSERT INTO ticket SELECT i, random(), 0 FROM n ON CONFLICT (id) DO UPDATE SET a = excluded.a, b = excluded.a WHERE
  excluded.a < 0.5;
SELECT count(*) > 0, max(a) < 0.5 FROM ticket WHERE a = b;
----
true|true

-- PostgreSQL has no QUALIFY, and draws twice for BETWEEN and for lists that hold columns or rows.
SELECT max(r) < 0.5 FROM (SELECT random() AS r FROM n QUALIFY r < 0.5 AND row_number() OVER () > 0) s;
----
true

SELECT max(r) < 0.5 FROM (SELECT sum(random()) AS r, rank() OVER (ORDER BY i) FROM n GROUP BY i QUALIFY r < 0.5) s;
----
true

SELECT max(r) < 0.5 FROM (SELECT random() AS r FROM n QUALIFY row_number() OVER (ORDER BY r) <= 20) s;
----
true

SELECT count(*), max(place) FROM (SELECT row_number() OVER (ORDER BY random()) AS place FROM n QUALIFY place <= 3) s;
----
3|3

SELECT count(*) FROM n
WHERE floor(random() * 2) NOT BETWEEN 0.2 AND 0.8 AND floor(random() * 2) IN (i - i, 1)
  AND (floor(random() * 2), i) IN ((0, i), (1, i));
----
400
