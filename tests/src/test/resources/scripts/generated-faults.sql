-- Faults that generated queries have shown, each with others of its kind.
CREATE TABLE a (k INTEGER, v INTEGER);
INSERT INTO a VALUES (1, 10), (1, 11), (2, 20), (3, NULL), (NULL, 5);
CREATE TABLE b (k INTEGER, v INTEGER);
INSERT INTO b VALUES (1, 1), (2, 9), (2, 10), (NULL, NULL);

-- With DISTINCT, an aggregate that has a FILTER can be sorted on by position, name or expression.
SELECT DISTINCT count(*) FILTER (WHERE v > 9) FROM a GROUP BY k ORDER BY 1 DESC;
---- ordered
2
1
0

SELECT DISTINCT count(*) FILTER (WHERE v > 9) AS n FROM a GROUP BY k ORDER BY n DESC NULLS LAST LIMIT 1;
----
2

SELECT DISTINCT count(*) FILTER (WHERE v > 9) FROM a GROUP BY k ORDER BY count(*) FILTER (WHERE a.v > 9) LIMIT 1;
----
0

SELECT DISTINCT count(*) FILTER (WHERE v > 9) FROM a GROUP BY k ORDER BY count(*);
---- error 42803 must be in the select list

-- A subquery in an outer join's condition may read both sides.
SELECT a.k, a.v, b.v FROM a LEFT JOIN b ON EXISTS (SELECT 1 FROM a AS c WHERE c.v = a.v + b.v);
----
1|10|1
1|10|10
1|11|9
2|20|NULL
3|NULL|NULL
NULL|5|NULL

SELECT a.v, b.v FROM a RIGHT JOIN b ON a.k = b.k AND a.v IN (SELECT c.v + b.v FROM b AS c);
----
10|1
11|1
NULL|9
20|10
NULL|NULL

SELECT 1 FROM a FULL JOIN b ON a.k IN (SELECT b.k);
---- error 0A000 both sides of a full join

-- A subquery does not fail for a row that takes another branch.
SELECT k, CASE WHEN k = 1 THEN (SELECT v FROM b WHERE b.k = a.k) END,
  CASE k WHEN 2 THEN 0 ELSE (SELECT v FROM b WHERE b.k = a.k) END,
  coalesce(k, (SELECT v FROM b WHERE b.k = a.k)),
  CASE WHEN k = 9 THEN (SELECT v FROM b) END
FROM a;
----
1|1|1|1|NULL
1|1|1|1|NULL
2|NULL|0|2|NULL
3|NULL|NULL|3|NULL
NULL|NULL|NULL|NULL|NULL

SELECT CASE WHEN k = 2 THEN (SELECT v FROM b WHERE b.k = a.k) END FROM a;
---- error 21000

SELECT k, CASE WHEN k > 0 THEN CASE WHEN k <> 1 THEN (SELECT max(b.v / (a.k - 1)) FROM b) END END,
  CASE WHEN k = 1 THEN NULL WHEN EXISTS (SELECT 1 FROM b WHERE b.v / (a.k - 1) = 5) THEN 'five' END
FROM a;
----
1|NULL|NULL
1|NULL|NULL
2|10|NULL
3|5|five
NULL|NULL|NULL

-- Nor does it fail on an inner row that no outer row asks for.
SELECT v, (SELECT 90 / (b.v - 9) FROM b WHERE b.v = a.v), (SELECT sum(90 / (b.v - 9)) FROM b WHERE b.v = a.v),
  EXISTS (SELECT 1 FROM b WHERE b.v = a.v AND 90 / (b.v - 9) > 0), 90 IN (SELECT 90 / (b.v - 9) FROM b WHERE b.v = a.v)
FROM a WHERE k = 1;
----
10|90|90|true|true
11|NULL|NULL|false|false

-- Each empty grouping set gives a row in a correlated subquery too, as in PostgreSQL.
SELECT k, (SELECT GROUPING(b.v) FROM b WHERE b.k = a.k + 9 GROUP BY ROLLUP (b.v)),
  (SELECT count(*) OVER () FROM b WHERE b.k = a.k + 9 GROUP BY GROUPING SETS ((), ()) LIMIT 1)
FROM a WHERE k = 2;
----
2|1|2

SELECT k, (SELECT count(*) + 1 FROM b WHERE b.k = a.k + 9 GROUP BY ()), found
FROM a, LATERAL (SELECT bool_and(TRUE) FROM b WHERE b.k = a.k + 9 GROUP BY ()) AS l(found)
WHERE k = 2;
----
2|1|NULL
