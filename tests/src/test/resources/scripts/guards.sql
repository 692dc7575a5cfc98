CREATE TABLE parcel (route INTEGER, boxes INTEGER, kilos INTEGER, tag VARCHAR);
INSERT INTO parcel VALUES (1, 0, 12, 'lost'), (1, 3, 12, '40'), (2, 4, 24, '2'), (3, 0, 9, 'n/a');
CREATE TABLE stop (route INTEGER, minutes INTEGER);
INSERT INTO stop VALUES (1, 5), (2, 0), (2, 6), (3, 2000000000);

-- FILTER
SELECT sum(kilos / boxes) FILTER (WHERE boxes > 0), max(tag::int) FILTER (WHERE tag ~ '^\d+$'), count(DISTINCT kilos /
  boxes) FILTER (WHERE boxes <> 0), min(kilos / boxes) FILTER (WHERE route = 2) FROM parcel;
----
10|40|2|6

SELECT string_agg(tag, '+' ORDER BY kilos / boxes DESC) FILTER (WHERE boxes > 0), string_agg(DISTINCT (kilos /
  boxes)::text, '+' ORDER BY (kilos / boxes)::text) FILTER (WHERE boxes > 0), percentile_disc(0.5) WITHIN GROUP (ORDER
  BY kilos / boxes) FILTER (WHERE boxes > 0), regr_sxy(kilos / boxes, tag::int) FILTER (WHERE boxes > 0) FROM parcel;
----
2+40|4+6|4|-38

SELECT route, sum(kilos / boxes) FILTER (WHERE boxes > 0) FROM parcel GROUP BY CUBE (route) ORDER BY 1;
----
1|4
2|6
3|NULL
NULL|10

SELECT route FROM parcel GROUP BY route HAVING sum(kilos / boxes) FILTER (WHERE boxes > 0) > 0 ORDER BY max(tag::int)
  FILTER (WHERE boxes > 0);
----
2
1

SELECT sum(minutes * 2) FILTER (WHERE route < 3), max(route / 0) FILTER (WHERE route > 9), max(substr(route::text, 1,
  -1)) FILTER (WHERE route > 9) FROM stop;
----
22|NULL|NULL

SELECT sum((SELECT minutes FROM stop s WHERE s.route = p.route)) FILTER (WHERE route = 1), sum((SELECT kilos / boxes))
  FILTER (WHERE boxes > 0), sum((SELECT max(60 / minutes) FROM stop)) FILTER (WHERE route > 9) FROM parcel p;
----
10|10|NULL

SELECT sum(kilos / boxes) FILTER (WHERE boxes IN (SELECT route FROM stop)) FROM parcel;
----
4

SELECT route, (SELECT sum(60 / minutes) FILTER (WHERE minutes > 0) FROM stop s WHERE s.route = p.route), (SELECT
  sum(minutes / boxes) FILTER (WHERE boxes > 0) FROM stop s WHERE s.route = p.route) FROM parcel p ORDER BY 1, boxes;
----
1|12|NULL
1|12|1
2|10|1
3|0|NULL

SELECT sum(kilos / boxes) FILTER (WHERE boxes > 0), sum(kilos / boxes) FROM parcel;
---- error 22012

-- Windows
SELECT tag, sum(kilos / boxes) FILTER (WHERE boxes > 0) OVER (ORDER BY tag), max((SELECT minutes FROM stop s WHERE
  s.route = p.route)) FILTER (WHERE route = 1) OVER () FROM parcel p ORDER BY tag;
----
2|6|5
40|10|5
lost|10|5
n/a|10|5

SELECT tag, lag(kilos, 1, kilos / boxes) OVER w, lead(kilos, 2, 0.5 * (12 / (boxes - 3))) OVER w, lag(NULL::int, 1,
  tag::int) OVER w, lag(kilos, NULL, 1 / boxes) OVER w FROM parcel WINDOW w AS (ORDER BY tag) ORDER BY tag;
----
2|6|12.0|2|NULL
40|24|9.0|NULL|NULL
lost|12|-2.0|NULL|NULL
n/a|12|-2.0|NULL|NULL

SELECT tag, lead(kilos, 1, (SELECT minutes FROM stop s WHERE s.route = p.route)) OVER (ORDER BY tag) FROM parcel p
  ORDER BY tag;
----
2|12
40|12
lost|9
n/a|2000000000

-- Subqueries that read no outer column
SELECT tag, CASE WHEN route > 9 THEN (SELECT max(60 / minutes) FROM stop) ELSE 0 END, coalesce(kilos, (SELECT 60 /
  minutes FROM stop WHERE minutes = 0)), CASE WHEN route > 9 THEN (SELECT sum(minutes * 2) FROM stop) END FROM parcel
  ORDER BY tag;
----
2|0|24|NULL
40|0|12|NULL
lost|0|12|NULL
n/a|0|9|NULL

SELECT tag, CASE WHEN route > 9 THEN boxes IN (SELECT 60 / minutes FROM stop) END, CASE WHEN route > 9 THEN EXISTS
  (SELECT 1 FROM stop WHERE 60 / minutes > 99) END, CASE WHEN route > 9 THEN (SELECT max((SELECT minutes FROM stop))
  FROM stop) END FROM parcel ORDER BY tag;
----
2|NULL|NULL|NULL
40|NULL|NULL|NULL
lost|NULL|NULL|NULL
n/a|NULL|NULL|NULL

SELECT tag, CASE WHEN route = 1 THEN (SELECT max(60 / minutes) FROM stop WHERE minutes > 0) END, CASE WHEN boxes > 0
  THEN kilos / boxes + 4 IN (SELECT 60 / minutes FROM stop WHERE minutes > 0) END FROM parcel ORDER BY tag;
----
2|NULL|true
40|12|false
lost|12|NULL
n/a|NULL|NULL

SELECT CASE WHEN route = 3 THEN (SELECT max(60 / minutes) FROM stop) END FROM parcel;
---- error 22012

WITH pace AS MATERIALIZED (SELECT 60 / minutes AS v FROM stop) SELECT sum(CASE WHEN route > 9 THEN (SELECT max(v) FROM
  pace) ELSE 1 END) FROM parcel;
----
4

SELECT route, (SELECT max(coalesce(minutes, (SELECT max(tag::int) FROM parcel))) FROM stop s WHERE s.route = p.route)
  FROM parcel p ORDER BY 1;
----
1|5
1|5
2|6
3|2000000000

WITH RECURSIVE walk(n) AS (SELECT 1 UNION ALL SELECT coalesce(n + 1, (SELECT max(tag::int) FROM parcel)) FROM walk
  WHERE n < 3) SELECT * FROM walk ORDER BY 1;
----
1
2
3

-- Correlated subqueries
SELECT tag, CASE WHEN route = 1 THEN (SELECT max(minutes * 2) FROM stop s WHERE s.route = p.route) END, CASE WHEN
  route = 1 THEN EXISTS (SELECT 1 FROM stop s WHERE s.route = p.route AND minutes * 2 > boxes) END, CASE WHEN route <>
  2 THEN (SELECT 60 / minutes FROM stop s WHERE s.route = p.route) END FROM parcel p ORDER BY tag;
----
2|NULL|NULL|NULL
40|10|true|12
lost|10|true|12
n/a|NULL|NULL|0

SELECT tag, CASE WHEN boxes > 0 THEN (SELECT kilos / boxes UNION SELECT kilos / boxes) END, CASE WHEN boxes > 0 THEN
  (SELECT minutes / boxes FROM stop ORDER BY minutes DESC LIMIT 1) END, CASE WHEN boxes > 0 THEN (SELECT count(*) FROM
  generate_series(1, kilos / boxes)) END, CASE WHEN boxes > 0 THEN (SELECT count(*) FROM stop a JOIN stop b ON a.route
  = b.route AND a.minutes > kilos / boxes) END FROM parcel ORDER BY tag;
----
2|6|500000000|6|1
40|4|666666666|4|4
lost|NULL|NULL|NULL|NULL
n/a|NULL|NULL|NULL|NULL

SELECT tag, CASE WHEN boxes > 0 THEN 1 IN (SELECT 1 / count(*) FROM stop WHERE minutes > kilos / boxes) END, CASE WHEN
  boxes > 0 THEN EXISTS (SELECT 1 FROM stop WHERE minutes = kilos / boxes) END, CASE WHEN route > 9 THEN EXISTS
  (SELECT 1 FROM stop WHERE 60 / minutes = kilos) END FROM parcel ORDER BY tag;
----
2|true|true|NULL
40|false|false|NULL
lost|NULL|NULL|NULL
n/a|NULL|NULL|NULL

SELECT tag, CASE WHEN route = 1 THEN (SELECT max(60 / s.minutes) FROM stop s JOIN parcel q ON q.route = s.route AND
  s.route = p.route) END, CASE WHEN route = 1 THEN (SELECT max((SELECT minutes FROM stop s WHERE s.route = q.route))
  FROM parcel q WHERE q.route = p.route) END FROM parcel p ORDER BY tag;
----
2|NULL|NULL
40|12|5
lost|12|5
n/a|NULL|NULL

SELECT tag, CASE WHEN route = 1 THEN (SELECT count(*) FROM stop s WHERE s.route = p.route AND s.minutes = (SELECT
  minutes FROM stop z WHERE z.route = s.route)) END FROM parcel p ORDER BY tag;
----
2|NULL
40|1
lost|1
n/a|NULL

SELECT tag, CASE WHEN random() < 2 AND route = 1 THEN (SELECT minutes FROM stop s WHERE s.route = p.route) END,
  coalesce(CASE WHEN random() < 2 THEN 1 END, (SELECT minutes FROM stop)) FROM parcel p ORDER BY tag;
----
2|NULL|1
40|5|1
lost|5|1
n/a|NULL|1

SELECT tag, minutes FROM parcel p LEFT JOIN stop s ON s.route = p.route AND CASE WHEN minutes = 5 THEN (SELECT
  z.minutes FROM stop z WHERE z.route = p.route) > 0 END ORDER BY tag;
----
2|NULL
40|5
lost|5
n/a|NULL

-- Changes
CREATE TABLE depot (id INTEGER PRIMARY KEY, bays INTEGER DEFAULT 1 / 0);
INSERT INTO depot VALUES (1, 0), (3, 2);
INSERT INTO depot VALUES (1, 5), (2, 0), (3, 8) ON CONFLICT (id) DO UPDATE SET bays = excluded.bays / depot.bays +
  (SELECT minutes FROM stop WHERE route = excluded.id) WHERE depot.bays > 0 AND 16 / excluded.bays > 0;
INSERT INTO depot VALUES (4, 1) ON CONFLICT (id) DO UPDATE SET bays = (SELECT minutes FROM stop) WHERE (SELECT max(60
  / minutes) FROM stop) > 0;
UPDATE depot SET bays = CASE WHEN id > 9 THEN (SELECT max(60 / minutes) FROM stop) ELSE bays + 1 END;
SELECT * FROM depot ORDER BY id;
----
1|1
2|1
3|2000000005
4|2
