CREATE TABLE batch (id INTEGER, loaves INTEGER, flour INTEGER);
INSERT INTO batch VALUES (1, 0, 30), (2, 5, 40), (3, 4, 12);
CREATE VIEW recipe AS SELECT id, loaves, flour / loaves AS each_loaf FROM batch;

-- A guard also shields a column that a view computes.
SELECT sum(each_loaf) FILTER (WHERE loaves > 0), max(each_loaf + 1) FILTER (WHERE loaves > 4), min(each_loaf) FILTER
  (WHERE id > 1) FROM recipe WHERE id < 9;
----
11|9|3

SELECT id, CASE WHEN loaves > 0 THEN each_loaf * each_loaf END, coalesce(nullif(id, 2), each_loaf) FROM recipe ORDER
  BY id;
----
1|NULL|1
2|64|8
3|9|3

SELECT id, CASE WHEN loaves > 0 THEN (SELECT max(each_loaf) FROM recipe r WHERE r.id = b.id) END, CASE WHEN loaves > 0
  THEN 8 IN (SELECT each_loaf FROM recipe r WHERE r.id = b.id AND each_loaf > 1) END FROM batch b ORDER BY id;
----
1|NULL|NULL
2|8|true
3|3|false

SELECT sum(each_loaf) FILTER (WHERE loaves > 0), count(each_loaf) FROM recipe;
---- error 22012
