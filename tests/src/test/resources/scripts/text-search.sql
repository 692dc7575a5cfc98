-- peer: duckdb

-- Enough unique text to be stored compressed, where a scan searches it unexpanded.
CREATE TABLE notes AS
SELECT i AS id, CASE WHEN i % 9 > 0 THEN 'Parcel ' || i * 7919 || CASE i % 40 WHEN 1 THEN ' was LOST at sea' WHEN 2 THEN ' went to Århus' WHEN 3 THEN ' is 100% lost' ELSE ' was delivered' END END AS s
FROM generate_series(1, 8400) AS g(i);

SELECT count(*), sum(id) FROM notes WHERE s LIKE '%lost%';
SELECT count(*), sum(id) FROM notes WHERE s ILIKE '%lost%' AND s LIKE '%12%3_%';
SELECT count(*), sum(id) FROM notes WHERE s ILIKE '%TO åRHUS';
SELECT count(*), sum(id) FROM notes WHERE s NOT LIKE '%was del%';
SELECT count(*), sum(id) FROM notes WHERE s LIKE '%100!% l%' ESCAPE '!';

-- The end of one row and the start of the next are no match.
SELECT count(*) FROM notes WHERE s LIKE '%seaParcel%' OR s LIKE '%dP%';
SELECT count(*) FROM notes WHERE s LIKE '%redParcel%';

SELECT count(*), sum(id) FROM notes WHERE s ~ '.*[0-9]+ was (LOST|found) at.*';

SELECT count(*) FROM notes WHERE s ~* '(is|was) (100% )?Lost';
----
373

SELECT count(*) FROM notes WHERE s ~ 'nowhere|Århus';
----
187

-- A pattern is computed once for each row of its own table.
CREATE TABLE words AS SELECT nullif(i, 3) AS n FROM generate_series(1, 6) AS g(i);

SELECT n, count(*) FROM notes JOIN words ON s LIKE '%' || n || '77%' GROUP BY n;
SELECT n, count(id) FROM words LEFT JOIN notes ON upper(s) LIKE '%' || n || '11 WAS%' GROUP BY n;
SELECT n FROM words WHERE NOT EXISTS (SELECT 1 FROM notes WHERE s LIKE '%' || n || '777 %');

EXPLAIN SELECT count(*) FROM notes JOIN words ON s LIKE '%' || n || '77%';
---- plan
Project
