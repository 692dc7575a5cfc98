CREATE TABLE pond (id INTEGER);
INSERT INTO pond VALUES (1), (2), (NULL);
CREATE TABLE fish (pond INTEGER, cm INTEGER, grams INTEGER);
INSERT INTO fish VALUES (1, 10, 30), (1, 20, 90), (1, NULL, 5);

SELECT id, (SELECT regr_count(grams, cm) FROM fish WHERE pond = id), (SELECT regr_count(grams, cm) FILTER (WHERE cm >
  10) + count(*) FROM fish WHERE pond = id), (SELECT regr_count(grams, cm) FROM fish WHERE pond >= id), (SELECT
  regr_sxx(grams, cm) FROM fish WHERE pond = id) FROM pond ORDER BY id;
----
1|2|4|2|50
2|0|0|0|NULL
NULL|0|0|0|NULL

SELECT id, (SELECT 7 FROM fish WHERE pond = id HAVING regr_count(grams, cm) = 0), EXISTS (SELECT 1 FROM fish WHERE
  pond = id HAVING regr_count(grams, cm) = 0), 0 IN (SELECT regr_count(grams, cm) FROM fish WHERE pond = id), (SELECT
  regr_count(grams, cm) FROM fish WHERE pond = id GROUP BY pond) FROM pond ORDER BY id;
----
1|NULL|false|false|2
2|7|true|true|NULL
NULL|7|true|true|NULL

SELECT id FROM pond WHERE (SELECT regr_count(grams, cm) FROM fish WHERE pond = id) = 0 ORDER BY id;
----
2
NULL

SELECT id, pairs, longest FROM pond, LATERAL (SELECT regr_count(grams, cm) AS pairs, coalesce(max(cm), -1) AS longest
  FROM fish WHERE pond = id) s ORDER BY id;
----
1|2|20
2|0|-1
NULL|0|-1

SELECT id, pairs FROM pond LEFT JOIN LATERAL (SELECT regr_count(grams, cm) AS pairs FROM fish WHERE pond = id HAVING
  count(*) = 0) s ON true ORDER BY id;
----
1|NULL
2|0
NULL|0

SELECT id, pond, pairs FROM pond, LATERAL (SELECT pond, regr_count(grams, cm) AS pairs FROM fish WHERE pond = id GROUP
  BY ROLLUP (pond)) s ORDER BY id, pond;
----
1|1|2
1|NULL|2
2|NULL|0
NULL|NULL|0

SELECT id, (SELECT regr_count(grams, cm) FROM fish WHERE pond = id GROUP BY GROUPING SETS (())), (SELECT count(*) FROM
  fish WHERE pond = id GROUP BY ()), (SELECT count(*) FILTER (WHERE id > 0 OR cm > 0) FROM fish WHERE pond = id),
  (SELECT count(coalesce(cm, id)) FROM fish WHERE pond = id) FROM pond ORDER BY id;
----
1|2|3|3|3
2|0|0|0|0
NULL|0|0|0|0
