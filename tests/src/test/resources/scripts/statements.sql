-- Tables, views and what a failed statement leaves behind.
CREATE TABLE Items (Id INTEGER NOT NULL, name VARCHAR(5));
INSERT INTO items VALUES (1, 'one'), (2, NULL);
----
2

CREATE TABLE ITEMS (a INTEGER);
---- error 42P07 already exists

CREATE TABLE IF NOT EXISTS items (a INTEGER);
INSERT INTO items SELECT id + 2, name FROM items;
SELECT * FROM items;
---- ordered
1|one
2|NULL
3|one
4|NULL

INSERT INTO items SELECT CASE WHEN i < 250000 THEN i END, 'x' FROM generate_series(1, 300000) AS t(i);
---- error 23502 Id

INSERT INTO items VALUES (5, 'too long');
---- error 22001

SELECT count(*) FROM items;
----
4

CREATE TABLE failed AS SELECT 1 / (i - 100000) AS q FROM generate_series(1, 200000) AS t(i);
---- error 22012

CREATE OR REPLACE TABLE items AS SELECT id * 10 AS id FROM items WHERE name IS NULL;
CREATE VIEW large AS SELECT id FROM items WHERE id > 20;
SELECT * FROM large;
----
40

SHOW TABLES;
---- ordered
items
large

DROP TABLE items;
---- error 2BP01 large

DROP TABLE items CASCADE;
DROP VIEW IF EXISTS large;
CHECKPOINT;
SHOW TABLES;
----
