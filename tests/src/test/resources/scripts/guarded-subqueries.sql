CREATE TABLE crate (id INTEGER, depot INTEGER, jars INTEGER);
INSERT INTO crate VALUES (1, 1, 0), (2, 1, 2), (3, 2, 5), (4, 3, NULL);
CREATE TABLE shelf (depot INTEGER, slots INTEGER);
INSERT INTO shelf VALUES (1, 0), (1, 4), (2, 2);

-- AND and OR
SELECT id FROM crate c WHERE depot = 1 OR (SELECT slots FROM shelf s WHERE s.depot = c.depot) > 0 ORDER BY id;
----
1
2
3

SELECT depot <> 1 AND (SELECT 10 / slots FROM shelf s WHERE s.depot = c.depot) > 0, jars = 0 OR 10 / jars IN (SELECT
  slots FROM shelf), jars = 0 OR EXISTS (SELECT 1 FROM shelf WHERE slots > 10 / jars) FROM crate c ORDER BY id;
----
false|true|true
false|false|false
true|true|true
NULL|NULL|NULL

-- The test before the subquery reads the other input of the join.
SELECT count(*) FROM crate c JOIN shelf s ON c.depot = s.depot AND c.jars = (SELECT slots FROM shelf
  WHERE depot = 2 AND slots <= c.jars);
----
2

-- Only the groups that a guarded row asks for are computed.
SELECT CASE WHEN depot = 2 THEN (SELECT share FROM (SELECT depot, sum(10 / slots) AS share FROM shelf GROUP BY depot) z
  WHERE z.depot = c.depot) END FROM crate c ORDER BY id;
----
NULL
NULL
5
NULL
