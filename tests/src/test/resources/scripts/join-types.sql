-- peer: duckdb

CREATE TABLE a AS
SELECT i AS id, CASE WHEN i % 11 = 0 THEN NULL ELSE i % 700 END AS k, i % 5 AS v,
       CASE WHEN i % 13 = 0 THEN NULL ELSE 'key ' || CAST(i % 900 AS VARCHAR) END AS t
FROM generate_series(1, 5000) AS s(i);
CREATE TABLE b AS
SELECT i AS id, CASE WHEN i % 17 = 0 THEN NULL ELSE 300 + i % 800 END AS k, i % 7 AS v,
       CASE WHEN i % 19 = 0 THEN NULL ELSE 'key ' || CAST(400 + i % 1000 AS VARCHAR) END AS t
FROM generate_series(1, 3000) AS s(i);

SELECT count(*) FROM a JOIN b ON a.k = b.k;

SELECT count(*), sum(a.id), sum(b.id), min(b.t) FROM a JOIN b ON a.t = b.t AND a.v = b.v;

SELECT count(*), count(b.id), sum(b.id) FROM a LEFT JOIN b ON a.k = b.k AND a.v < b.v;

SELECT count(*), count(a.id), sum(a.id) FROM a RIGHT JOIN b ON a.t = b.t;

SELECT count(*), count(a.id), count(b.id) FROM a FULL JOIN b ON a.k = b.k AND a.v <> b.v;

SELECT count(*), sum(a.id) FROM a JOIN b ON a.k IS NOT DISTINCT FROM b.k;

SELECT count(*), sum(id) FROM a WHERE EXISTS (SELECT * FROM b WHERE b.k = a.k AND b.v > a.v + 3);

SELECT count(*), sum(id) FROM b WHERE NOT EXISTS (SELECT * FROM a WHERE b.k = a.k AND b.v = a.v);

SELECT found, count(*) FROM (SELECT k IN (SELECT k FROM b) AS found FROM a) AS m GROUP BY found;

SELECT found, count(*)
FROM (SELECT t IN (SELECT t FROM b WHERE t IS NOT NULL) AS found FROM a) AS m GROUP BY found;

SELECT count(*) FROM a WHERE k NOT IN (SELECT k FROM b WHERE id < 0);

SELECT count(*) FROM a WHERE k NOT IN (SELECT k FROM b WHERE b.v = a.v AND b.id < 30);

SELECT count(*), count(c.id)
FROM a LEFT JOIN (SELECT * FROM b WHERE id < 40) AS c ON a.k BETWEEN c.k AND c.k + 2;

SELECT count(*), count(c.id)
FROM a LEFT JOIN b AS c ON a.k = c.k JOIN b AS d ON d.id = a.id AND d.v = 3;
