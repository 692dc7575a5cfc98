-- settings: own
-- peer: duckdb
-- The rules fire by themselves where they pay, and nowhere else.
CREATE TABLE makers (id INTEGER PRIMARY KEY, code INTEGER UNIQUE, title VARCHAR);
INSERT INTO makers SELECT i, nullif(i, 7), repeat('a long title ', 5) || (i % 4) FROM generate_series(0, 99) g(i);
CREATE TABLE parts (id INTEGER, maker INTEGER, units INTEGER, price DECIMAL(8, 2), weight DOUBLE);
INSERT INTO parts SELECT i, nullif(i % 110, 3), nullif(i % 7, 2), i % 50, i % 4 FROM generate_series(1, 70000) g(i);

-- These joins take less time than trying a rule would, unless their pairs multiply.
EXPLAIN SELECT title, count(units) FROM makers m LEFT JOIN parts ON m.id = maker GROUP BY title;
---- plan
!Rules

EXPLAIN SELECT p.id, title FROM parts p LEFT JOIN makers m ON m.id = maker ORDER BY price DESC, p.id LIMIT 3;
---- plan
!Rules

EXPLAIN SELECT count(*) FROM parts a JOIN parts b USING (maker);
---- plan
EagerAggregationRule

SET rules_above_cost = 0;
SHOW rules_above_cost;
----
0

SELECT title, count(*), sum(units * price), avg(units), max(price) FROM parts JOIN makers m ON m.id = maker GROUP BY title;

EXPLAIN SELECT title, count(*), sum(units * price), avg(units), max(price) FROM parts JOIN makers m ON m.id = maker GROUP BY title;
---- plan
EagerAggregationRule
keys: maker

EXPLAIN SELECT title, count(units) FROM makers m LEFT JOIN parts ON m.id = maker GROUP BY title;
---- plan
EagerAggregationRule

-- Many to many, with even keys and with one hot key among unique ones.
SELECT count(*), sum(a.units), sum(b.price) FROM parts a JOIN parts b USING (maker) WHERE a.id < 9000 AND b.id < 5000;

EXPLAIN SELECT count(*), sum(a.units), sum(b.price) FROM parts a JOIN parts b USING (maker);
---- plan
EagerAggregationRule

CREATE TABLE visits AS SELECT CASE WHEN i % 3 = 0 THEN 0 ELSE i END AS page FROM generate_series(1, 6000) g(i);

EXPLAIN SELECT count(*) FROM visits a JOIN visits b USING (page);
---- plan
EagerAggregationRule

-- Inexact sums, groups of one row, a selective join and a volatile argument stay as they are.
EXPLAIN SELECT title, sum(weight) FROM parts JOIN makers m ON m.id = maker GROUP BY title;
---- plan
!Rules

EXPLAIN SELECT parts.id, max(title) FROM parts JOIN makers m ON m.id = maker GROUP BY parts.id;
---- plan
!Rules

EXPLAIN SELECT title, sum(units) FROM parts JOIN makers m ON m.id = maker WHERE code = 5 GROUP BY title;
---- plan
!Rules

EXPLAIN SELECT title, max(random()) FROM parts JOIN makers m ON m.id = maker GROUP BY title;
---- plan
!Rules

-- Only rows that the join drops would overflow.
INSERT INTO parts VALUES (0, 105, 2000000000, 1, 1);

SELECT title, sum(units * units) FROM parts JOIN makers m ON m.id = maker GROUP BY title;

SELECT p.id, title FROM parts p LEFT JOIN makers m ON m.id = maker ORDER BY price DESC, p.id LIMIT 3 OFFSET 2;

EXPLAIN SELECT p.id, title FROM parts p LEFT JOIN makers m ON m.id = maker ORDER BY price DESC, p.id LIMIT 3 OFFSET 2;
---- plan
TopNPushdownRule
limit: 5

EXPLAIN SELECT p.id, title FROM parts p LEFT JOIN makers m ON m.id = maker ORDER BY price, title LIMIT 3;
---- plan
!Rules

EXPLAIN SELECT p.id, title FROM parts p FULL JOIN makers m ON m.id = maker ORDER BY p.id LIMIT 3;
---- plan
!Rules

EXPLAIN SELECT * FROM (SELECT code FROM makers EXCEPT ALL SELECT units FROM parts) u WHERE code % 5 = 1;
---- plan
SetOpFilterRule
(units % 5) = 1

SELECT * FROM (SELECT code FROM makers EXCEPT SELECT units FROM parts) u WHERE code * code < 30;
----
2

-- A key that allows NULL, and one that equals a computed value.
EXPLAIN SELECT sum(units) FROM parts LEFT JOIN makers m ON code = maker + 1;
---- plan
UnusedJoinRemoveRule
!Join

EXPLAIN SELECT DISTINCT title FROM makers m LEFT JOIN parts ON m.id = maker;
---- plan
DistinctJoinRemoveRule
!Join

EXPLAIN SELECT title, count(DISTINCT id) FROM makers GROUP BY title;
---- plan
DistinctCallRemoveRule
!DISTINCT

SELECT count(DISTINCT m.id) FROM makers m JOIN parts ON m.id = maker;
