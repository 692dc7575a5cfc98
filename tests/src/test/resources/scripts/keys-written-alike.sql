-- Each output that GROUP BY names is a key of its own. The results are PostgreSQL's.
CREATE TABLE trip (line INTEGER, fare INTEGER);
INSERT INTO trip VALUES (4, 10), (4, 20), (9, 5);

SELECT line AS a, line AS b, sum(fare) FROM trip GROUP BY a, ROLLUP (b);
----
4|4|30
4|NULL|30
9|9|5
9|NULL|5

SELECT line + 1 AS a, line + 1 AS b, count(*) FROM trip WHERE line = 4 GROUP BY CUBE (1, 2);
----
5|5|2
5|NULL|2
NULL|5|2
NULL|NULL|2

SELECT 'all' AS a, 'all' AS b, count(*) FROM trip GROUP BY ROLLUP (a, b);
----
all|all|3
all|NULL|3
NULL|NULL|3

SELECT line, line AS again FROM trip GROUP BY GROUPING SETS (line, again);
----
NULL|4
NULL|9
4|NULL
9|NULL

-- One key, however often it is named or shown.
SELECT line AS a, line AS b FROM trip GROUP BY ROLLUP (b);
----
4|4
9|9
NULL|NULL

SELECT line, count(*) FROM trip WHERE line = 9 GROUP BY ROLLUP (line, 1, trip.line);
----
9|1
9|1
9|1
NULL|1

-- An expression that several outputs show means the first of them.
SELECT line AS a, line AS b FROM trip WHERE line = 9 GROUP BY b, ROLLUP (trip.line);
----
9|9
NULL|9

SELECT line AS a, line AS b, line AS c, grouping(line) FROM trip WHERE line = 9 GROUP BY GROUPING SETS ((b), (b, a));
----
9|9|9|0
NULL|9|NULL|0
