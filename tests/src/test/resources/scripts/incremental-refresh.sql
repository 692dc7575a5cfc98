-- After appends alone, REFRESH reads only the new rows wherever that gives the query's result.
-- settings: own

CREATE TABLE trip (bike INTEGER, dock INTEGER, km DECIMAL(5, 1));
CREATE TABLE dock (id INTEGER, zone VARCHAR);
INSERT INTO trip VALUES (1, 1, 2.0), (1, 2, 4.0), (2, 3, NULL), (NULL, 1, 1.0);
INSERT INTO dock VALUES (1, 'park'), (2, 'quay');
CREATE MATERIALIZED VIEW per_bike AS
  SELECT bike, count(*) AS trips, count(km) AS measured, sum(km) AS km, min(km) AS least, max(km) AS most,
    round(avg(km), 2) AS mean, count(*) FILTER (WHERE dock = 1) AS parked
  FROM trip GROUP BY bike ORDER BY bike;
CREATE MATERIALIZED VIEW far AS SELECT count(*) AS n, sum(km) AS km FROM trip WHERE km > 5;
CREATE MATERIALIZED VIEW per_zone AS SELECT zone, count(*) AS n FROM trip JOIN dock ON dock = id GROUP BY zone;
CREATE MATERIALIZED VIEW pairs AS SELECT count(*) AS n FROM trip a JOIN trip b USING (bike);
CREATE MATERIALIZED VIEW placed AS SELECT bike, zone FROM trip LEFT JOIN dock ON dock = id WHERE bike > 1;
CREATE MATERIALIZED VIEW numbers AS SELECT bike FROM trip UNION SELECT id FROM dock;
CREATE MATERIALIZED VIEW busy AS SELECT bike, count(*) AS n FROM trip GROUP BY bike HAVING count(*) > 1;
CREATE MATERIALIZED VIEW docks_used AS SELECT count(DISTINCT dock) AS n FROM trip;
CREATE MATERIALIZED VIEW unnamed AS SELECT count(*) AS n FROM trip GROUP BY bike;
CREATE MATERIALIZED VIEW mean AS SELECT avg(km) AS km FROM trip;
CREATE MATERIALIZED VIEW shared AS WITH w AS MATERIALIZED (SELECT bike FROM trip) SELECT count(*) AS n FROM w a, w b;

EXPLAIN REFRESH MATERIALIZED VIEW per_bike;
---- plan
!Scan

INSERT INTO trip VALUES (1, 1, 9.0), (2, 2, NULL), (3, 3, 6.0), (NULL, 2, 0.5);
EXPLAIN REFRESH MATERIALIZED VIEW per_bike;
---- plan
NewRowsScan
!OldRowsScan
!TableScan trip

REFRESH MATERIALIZED VIEW per_bike;
SELECT * FROM per_bike;
----
1|3|3|15.0|2.0|9.0|5|2
2|2|0|NULL|NULL|NULL|NULL|0
3|1|1|6.0|6.0|6.0|6|0
NULL|2|2|1.5|0.5|1.0|0.75|1

REFRESH MATERIALIZED VIEW far;
SELECT * FROM far;
----
2|15.0

-- A pair of new rows counts once.
EXPLAIN REFRESH MATERIALIZED VIEW pairs;
---- plan
NewRowsScan
OldRowsScan

REFRESH MATERIALIZED VIEW pairs;
SELECT * FROM pairs;
----
14

EXPLAIN REFRESH MATERIALIZED VIEW placed;
---- plan
NewRowsScan

REFRESH MATERIALIZED VIEW placed;
SELECT * FROM placed;
----
2|NULL
2|quay
3|NULL

-- A new row on the right of a left join takes a padded row away.
INSERT INTO dock VALUES (3, 'park'), (7, 'hill');
EXPLAIN REFRESH MATERIALIZED VIEW placed;
---- plan
!NewRowsScan

REFRESH MATERIALIZED VIEW placed;
SELECT * FROM placed;
----
2|park
2|quay
3|park

EXPLAIN REFRESH MATERIALIZED VIEW per_zone;
---- plan
NewRowsScan

REFRESH MATERIALIZED VIEW per_zone;
SELECT * FROM per_zone;
----
park|5
quay|3

EXPLAIN REFRESH MATERIALIZED VIEW numbers;
---- plan
NewRowsScan

REFRESH MATERIALIZED VIEW numbers;
SELECT * FROM numbers;
----
1
2
3
7
NULL

-- These do not store all that a merge needs, and are computed whole.
REFRESH MATERIALIZED VIEW busy;
SELECT * FROM busy;
----
1|3
2|2
NULL|2

REFRESH MATERIALIZED VIEW unnamed;
SELECT * FROM unnamed;
----
3
2
1
2

REFRESH MATERIALIZED VIEW docks_used;
REFRESH MATERIALIZED VIEW mean;
REFRESH MATERIALIZED VIEW shared;
SELECT * FROM docks_used, mean, shared;
----
3|3.75|64

-- Rows that were deleted before the last refresh do not count, wherever VACUUM moves the others.
DELETE FROM trip WHERE bike = 1;
EXPLAIN REFRESH MATERIALIZED VIEW far;
---- plan
!NewRowsScan

REFRESH MATERIALIZED VIEW far;
INSERT INTO trip VALUES (4, 1, 7.0);
REFRESH MATERIALIZED VIEW far;
INSERT INTO trip VALUES (4, 1, 8.0);
VACUUM trip;
INSERT INTO trip VALUES (4, 1, 10.0);
EXPLAIN REFRESH MATERIALIZED VIEW far;
---- plan
NewRowsScan

REFRESH MATERIALIZED VIEW far;
SELECT * FROM far;
----
4|31.0

INSERT INTO trip VALUES (4, 1, 10.0);
SET rewrites = false;
EXPLAIN REFRESH MATERIALIZED VIEW far;
---- plan
!NewRowsScan
