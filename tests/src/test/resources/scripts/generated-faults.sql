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
