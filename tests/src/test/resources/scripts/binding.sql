-- How names are found, and how text is cut into tokens.
CREATE TABLE heat (lane INTEGER PRIMARY KEY, secs INTEGER, club VARCHAR);
INSERT INTO heat VALUES (1, 52, 'n'), (2, 49, 's'), (3, 55, 'n');

-- The name of a CTE is no column, wherever its query stands.
SELECT lane FROM heat ORDER BY (WITH secs AS (SELECT -lane AS v) SELECT v FROM secs);
---- ordered
3
2
1

SELECT DISTINCT ON ((WITH side AS (SELECT lane % 2 AS v) SELECT v FROM side)) lane % 2 FROM heat;
----
0
1

SELECT count(*) FROM heat GROUP BY (WITH club AS (SELECT lane / 3 AS v) SELECT v FROM club);
----
1
2

-- A key is known in the select list however its columns are qualified.
SELECT heat.lane % 2 + 1, (SELECT max(secs) FROM heat h WHERE h.club = heat.club) FROM heat
GROUP BY public.heat.lane % 2, (select MAX(secs) from heat h where h.club = heat.club);
----
1|49
2|55

-- A primary key lets its table's other columns through, in a subquery too.
SELECT lane, (SELECT count(*) FROM heat h WHERE h.club = heat.club) FROM heat GROUP BY lane;
----
1|2
2|1
3|2

-- A constant that happens to be a key is still a constant within another output.
SELECT 1 AS one, min(lane) + 1 FROM heat GROUP BY ROLLUP (one);
----
1|2
NULL|2

SELECT DISTINCT club FROM heat ORDER BY random();
----
n
s

SELECT DISTINCT secs / 10 AS tens FROM heat ORDER BY -(secs / 10);
---- ordered
5
4

SELECT (lane, NULL) IS NULL, (lane, NULL) IS NOT NULL, (lane, club) IS NOT NULL, ROW() IS NULL FROM heat WHERE lane = 1;
----
false|false|true|true

SELECT $$it's; fine$$, $q$a $$ b$q$, 1 /* outer /* inner; */ still; */ + 1;
----
it's; fine|a $$ b|2

/* reads data/*.csv */ SELECT 1;
----
1

/* one /* two */ three; */ SELECT 2;
----
2

-- A unit after a bare number is never an alias.
SELECT INTERVAL '250' millisecond = INTERVAL '0.25 seconds', INTERVAL '2' quarters = INTERVAL '6 months', INTERVAL '1 day' decade;
----
true|true|1 day

-- An error within a view points at the view.
COPY heat TO '$FOLDER/heat.csv';
CREATE VIEW results AS SELECT secs FROM '$FOLDER/heat.csv';
COPY (SELECT lane FROM heat) TO '$FOLDER/heat.csv';
SELECT * FROM results;
---- error 42703 unknown column "secs" (line 5, column 15)
