-- settings: own
CREATE TABLE vacuum (id INTEGER PRIMARY KEY, verbose TEXT);
CREATE TABLE other (n INTEGER);
INSERT INTO vacuum SELECT i, 'v' || i FROM generate_series(1, 20000) AS g(i);
INSERT INTO vacuum VALUES (0, 'tail');
DELETE FROM vacuum WHERE id % 3 = 1;

VACUUM;
VACUUM FULL;
VACUUM ANALYZE;
VACUUM vacuum;
VACUUM FULL FREEZE VERBOSE ANALYZE vacuum (id), other;
VACUUM (FULL, ANALYZE false, PARALLEL 2) other;

SELECT count(*) FROM vacuum;
----
13334

SELECT verbose FROM vacuum WHERE id = 19998;
----
v19998

INSERT INTO vacuum VALUES (19998, 'again');
---- error 23505

VACUUM missing;
---- error 42P01

VACUUM (QUICKLY) other;
---- error 42601 quickly

VACUUM other (n);
---- error 0A000 ANALYZE

BEGIN;
INSERT INTO other VALUES (1);

VACUUM;
---- error 25000 VACUUM

COMMIT;
