-- peer: duckdb

CREATE TABLE t (id INTEGER, g VARCHAR, k INTEGER, x DECIMAL(6,2), f DOUBLE, d DATE, at_time TIMESTAMP);
INSERT INTO t VALUES
  (1, 'a', 1, 1.50, 0.5, '2024-01-31', '2024-01-30 23:00:00'),
  (2, 'a', 1, 2.25, 1.5, '2024-02-01', '2024-01-31 01:00:00'),
  (3, 'a', 3, NULL, 2.0, '2024-02-29', '2024-02-29 12:00:00'),
  (4, 'a', NULL, 4.00, NULL, NULL, NULL),
  (5, 'b', 2, 2.75, -1.0, '2024-03-01', '2024-03-01 00:00:00'),
  (6, 'b', 4, 0.25, 0.0, '2024-03-03', '2024-03-01 01:30:00'),
  (7, 'b', 4, 9.00, 8.0, '2024-03-31', '2024-03-02 00:00:00'),
  (8, NULL, 7, 1.50, 2.5, '2023-12-31', '2023-12-31 23:00:00'),
  (9, NULL, NULL, NULL, NULL, NULL, NULL);

-- Ranking.
SELECT id, row_number() OVER (ORDER BY id DESC), rank() OVER w, dense_rank() OVER w, percent_rank() OVER w,
  cume_dist() OVER w, ntile(4) OVER (ORDER BY id), ntile(20) OVER (ORDER BY id), ntile(NULL) OVER ()
FROM t WINDOW w AS (PARTITION BY g ORDER BY k);

SELECT id, rank() OVER (ORDER BY k DESC NULLS LAST, g NULLS FIRST), rank() OVER (), rank() OVER (ORDER BY 1) FROM t;

-- Values of other rows.
SELECT id, lag(x) OVER w, lead(g, 2) OVER w, lag(g, 1, 'none') OVER w, lead(k, -1, id) OVER w, lag(id, k) OVER w,
  lag(k, 1, '0') OVER w, lag(id, 0) OVER w
FROM t WINDOW w AS (ORDER BY id);

SELECT id, first_value(x) OVER w, last_value(x) OVER w, nth_value(g, 2) OVER w,
  last_value(id) OVER (PARTITION BY g ORDER BY id ROWS BETWEEN 1 FOLLOWING AND 2 FOLLOWING)
FROM t WINDOW w AS (PARTITION BY g ORDER BY id);

-- Aggregates. The default frame ends with the last peer.
SELECT id, count(*) OVER (), sum(x) OVER (PARTITION BY g), avg(x) OVER (ORDER BY k), min(g) OVER (ORDER BY id DESC),
  count(x) FILTER (WHERE k > 1) OVER (ORDER BY id), stddev(f) OVER (PARTITION BY g), bool_or(k > 3) OVER (ORDER BY id)
FROM t;

SELECT id, sum(id) OVER (w ROWS 2 PRECEDING), max(x) OVER (w ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING),
  count(*) OVER (w ROWS BETWEEN 3 PRECEDING AND 2 PRECEDING), sum(id) OVER (w ROWS BETWEEN 1 PRECEDING AND 2 PRECEDING),
  sum(id) OVER (w ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING), sum(id) OVER (w ROWS CURRENT ROW)
FROM t WINDOW p AS (PARTITION BY g), w AS (p ORDER BY id);

SELECT id, sum(id) OVER (ORDER BY k RANGE BETWEEN 1 PRECEDING AND 1 FOLLOWING),
  sum(id) OVER (ORDER BY k DESC NULLS FIRST RANGE BETWEEN 1 FOLLOWING AND 3 FOLLOWING),
  sum(id) OVER (ORDER BY x RANGE BETWEEN 0.755 PRECEDING AND 1 FOLLOWING),
  sum(id) OVER (ORDER BY f RANGE 1.5 PRECEDING),
  sum(id) OVER (ORDER BY k GROUPS BETWEEN 1 PRECEDING AND 1 FOLLOWING)
FROM t;

SELECT id, sum(id) OVER (ORDER BY d RANGE INTERVAL '2' DAY PRECEDING),
  sum(id) OVER (ORDER BY d RANGE BETWEEN CURRENT ROW AND INTERVAL '1' MONTH FOLLOWING),
  sum(id) OVER (ORDER BY at_time RANGE BETWEEN INTERVAL '2' HOUR PRECEDING AND INTERVAL '1' DAY FOLLOWING)
FROM t;

-- A month after the later of two timestamps can be the earlier.
SELECT id, count(*) OVER (ORDER BY at_time RANGE BETWEEN CURRENT ROW AND '1 month' FOLLOWING) FROM t WHERE id < 4 ORDER BY id;
----
1|3
2|1
3|1

-- Bounds beyond a type's range are no error.
SELECT count(*) OVER (ORDER BY id ROWS BETWEEN 9223372036854775807 PRECEDING AND 9223372036854775807 FOLLOWING),
  count(*) OVER (ORDER BY id RANGE BETWEEN 9223372036854775807 PRECEDING AND 9223372036854775807 FOLLOWING),
  count(*) OVER (ORDER BY d RANGE BETWEEN INTERVAL '9000' YEAR PRECEDING AND INTERVAL '9000' YEAR FOLLOWING),
  lead(id, 9223372036854775807, 0) OVER (ORDER BY id)
FROM t WHERE id < 3;
----
2|2|2|0
2|2|2|0

-- Over groups, in ORDER BY, under DISTINCT and beside subqueries.
SELECT g, sum(x), sum(sum(x)) OVER (), rank() OVER (ORDER BY count(k) DESC, g NULLS LAST) FROM t GROUP BY g HAVING count(*) > 2;

SELECT sum(count(*)) OVER (), row_number() OVER () FROM t;

SELECT id FROM t WINDOW w AS (PARTITION BY g) ORDER BY sum(id) OVER w DESC, id LIMIT 5;
----
5
6
7
8
9

SELECT DISTINCT g, sum(id) OVER (PARTITION BY g) FROM t ORDER BY sum(id) OVER (PARTITION BY g);

SELECT id, rank() OVER (ORDER BY id) IN (SELECT k FROM t), sum((SELECT max(u.id) FROM t u WHERE u.g = t.g)) OVER w, count(*) OVER w
FROM t WINDOW w AS (ORDER BY (SELECT min(u.id) FROM t u WHERE u.k = t.k));

SELECT id, (SELECT max(r) FROM (SELECT rank() OVER (ORDER BY u.k) AS r FROM t u WHERE u.g = t.g) s) FROM t;

SELECT id, (SELECT sum(t.id + u.id) OVER (PARTITION BY t.k) FROM t u WHERE u.id > t.id ORDER BY u.id LIMIT 1) FROM t;

SELECT id FROM t WHERE k IN (SELECT row_number() OVER (ORDER BY u.id) FROM t u WHERE u.g = t.g);

SELECT id, CASE WHEN rank() OVER (ORDER BY id) > 7 THEN (SELECT u.id FROM t u WHERE u.id = t.k) END,
  CASE WHEN id > 7 THEN sum((SELECT u.id FROM t u WHERE u.id = t.k)) OVER () END
FROM t;

SELECT g, k, rank() OVER (PARTITION BY grouping(g) + grouping(k), CASE WHEN grouping(k) = 0 THEN g END ORDER BY sum(id))
FROM t GROUP BY ROLLUP (g, k);

SELECT row_number() OVER (), count(*) OVER ();

SELECT id, count(*) OVER () FROM t WHERE id > 100;

-- A condition above a window does not change what the window sees.
SELECT * FROM (SELECT id, g, count(*) OVER (PARTITION BY g) AS n, count(*) OVER () AS total FROM t) s WHERE id > 2 AND g = 'a';

-- QUALIFY.
SELECT id FROM t QUALIFY row_number() OVER (PARTITION BY g ORDER BY id DESC) = 1;

SELECT id, rank() OVER w AS r FROM t WHERE id > 1 WINDOW w AS (ORDER BY k) QUALIFY r <= 3 AND x > 1 ORDER BY x DESC LIMIT 1;

SELECT g, count(*) AS n FROM t GROUP BY g QUALIFY rank() OVER (ORDER BY sum(id)) < 3 AND n > 1;

SELECT DISTINCT g FROM t QUALIFY count(*) OVER (PARTITION BY g) > (SELECT min(id) + 1 FROM t);

SELECT id FROM t WHERE EXISTS (SELECT 1 FROM t u WHERE u.g = t.g QUALIFY count(*) OVER () = t.k);

SELECT row_number() OVER (ORDER BY random()) AS n FROM t QUALIFY n < 3;
----
1
2

-- DISTINCT ON.
SELECT DISTINCT ON (g) g, id FROM t ORDER BY g NULLS LAST, id DESC;

SELECT DISTINCT ON (k % 2, 1) g AS name, id FROM t ORDER BY name NULLS LAST, k % 2 NULLS LAST, id LIMIT 4;

SELECT DISTINCT ON (g) g FROM t;

SELECT DISTINCT ON (count(*) > 1) k FROM t GROUP BY k ORDER BY count(*) > 1, k NULLS LAST;

SELECT DISTINCT ON (g) id FROM t QUALIFY row_number() OVER (PARTITION BY g ORDER BY id) > 1 ORDER BY g NULLS LAST, id;

SELECT id, (SELECT DISTINCT ON (u.g) u.id FROM t u WHERE u.g = t.g ORDER BY u.g, u.id DESC) FROM t;

(SELECT DISTINCT ON (g) id FROM t ORDER BY g, id) ORDER BY id DESC;

-- The words of a window are still names.
SELECT range, partition, count(*) OVER (PARTITION BY partition ORDER BY range RANGE 1 PRECEDING) AS groups
FROM (SELECT 1 AS range, 2 AS partition) current;
----
1|2|1

-- What is refused.
SELECT sum(id) OVER (ROWS UNBOUNDED FOLLOWING) FROM t;
---- error 42P20 frame start

SELECT sum(id) OVER (ROWS BETWEEN CURRENT ROW AND UNBOUNDED PRECEDING) FROM t;
---- error 42P20 frame end

SELECT sum(id) OVER (ROWS BETWEEN CURRENT ROW AND 1 PRECEDING) FROM t;
---- error 42P20 from current row

SELECT sum(id) OVER (ROWS 1 FOLLOWING) FROM t;
---- error 42P20 from following row

SELECT sum(id) OVER (ORDER BY k, id RANGE 1 PRECEDING) FROM t;
---- error 42P20 exactly one ORDER BY

SELECT sum(id) OVER (GROUPS 1 PRECEDING) FROM t;
---- error 42P20 requires an ORDER BY

SELECT sum(id) OVER (ORDER BY g RANGE 1 PRECEDING) FROM t;
---- error 0A000 column type VARCHAR

SELECT sum(id) OVER (ORDER BY d RANGE 1 PRECEDING) FROM t;
---- error 0A000 offset type INTEGER

SELECT sum(id) OVER (ORDER BY k RANGE 1.5 PRECEDING) FROM t;
---- error 0A000 offset type DECIMAL

SELECT sum(id) OVER (ROWS k PRECEDING) FROM t;
---- error 42P10 must not contain variables

SELECT sum(id) OVER (ROWS -1 PRECEDING) FROM t;
---- error 22013 must not be negative

SELECT sum(id) OVER (ORDER BY k RANGE -1 PRECEDING) FROM t;
---- error 22013 invalid preceding or following size

SELECT sum(id) OVER (ROWS NULL PRECEDING) FROM t;
---- error 22004 must not be null

SELECT sum(id) OVER (w) FROM t;
---- error 42704 does not exist

SELECT sum(id) OVER (ORDER BY rank() OVER ()) FROM t;
---- error 42P20 window definitions

SELECT rank() OVER w FROM t WINDOW w AS (), w AS ();
---- error 42P20 already defined

SELECT rank() OVER (w PARTITION BY k) FROM t WINDOW w AS ();
---- error 42P20 override PARTITION BY

SELECT rank() OVER (w ORDER BY k) FROM t WINDOW w AS (ORDER BY id);
---- error 42P20 override ORDER BY

SELECT rank() OVER (w) FROM t WINDOW w AS (ROWS 1 PRECEDING);
---- error 42P20 has a frame clause

SELECT id FROM t WHERE rank() OVER () = 1;
---- error 42P20 allowed only

SELECT g FROM t GROUP BY g HAVING rank() OVER () = 1;
---- error 42P20 allowed only

UPDATE t SET k = rank() OVER ();
---- error 42P20 allowed only

INSERT INTO t (id) VALUES (rank() OVER ());
---- error 42P20 allowed only

SELECT id FROM t LIMIT rank() OVER ();
---- error 42P20 allowed only

SELECT rank() OVER () AS r FROM t GROUP BY 1;
---- error 42P20 GROUP BY

SELECT sum(rank() OVER ()) OVER () FROM t;
---- error 42P20 nested

SELECT sum(rank() OVER ()) FROM t;
---- error 42803 cannot contain window

SELECT g, sum(x) OVER () FROM t GROUP BY g;
---- error 42803

SELECT g FROM t GROUP BY g QUALIFY rank() OVER (ORDER BY id) = 1;
---- error 42803

SELECT rank() FROM t;
---- error 42809 OVER

SELECT abs(k) OVER () FROM t;
---- error 42809 not a window function

SELECT rank(k) OVER () FROM t;
---- error 42883

SELECT count(DISTINCT k) OVER () FROM t;
---- error 0A000 DISTINCT

SELECT rank() FILTER (WHERE k > 1) OVER () FROM t;
---- error 0A000 FILTER

SELECT ntile(0) OVER () FROM t;
---- error 22014

SELECT nth_value(id, 0) OVER () FROM t;
---- error 22016

SELECT DISTINCT ON (g) id FROM t ORDER BY id;
---- error 42P10 must match initial ORDER BY
