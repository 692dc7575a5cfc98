-- Every type at its extremes, in a segment.
CREATE TABLE types (id INTEGER PRIMARY KEY, flag BOOLEAN, small SMALLINT, whole INTEGER, big BIGINT, cents DECIMAL(4,2), bare NUMERIC,
  wide DECIMAL(38,10), single REAL, twice DOUBLE, words VARCHAR, code VARCHAR(5), day DATE, clock TIME, moment TIMESTAMP);
INSERT INTO types VALUES
  (1, TRUE, -32768, -2147483648, -9223372036854775808, -99.99, -999999999999999.999, -9999999999999999999999999999.9999999999, '-Infinity', '-1.7976931348623157e308', '', 'a', '0001-01-01', '00:00:00', '0001-01-01 00:00:00'),
  (2, FALSE, 32767, 2147483647, 9223372036854775807, 99.99, 999999999999999.999, 9999999999999999999999999999.9999999999, 'NaN', 'Infinity', E'it''s\na "line"', 'žluť🦉', '9999-12-31', '23:59:59.999999', '9999-12-31 23:59:59.999999'),
  (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  (4, TRUE, 0, 7, 1, 0.05, 1.5, 0.0000000001, 1.25, '-0', '雪', 'abcde', '1582-10-10', '12:30:00.5', '1969-12-31 23:59:59.000001');

-- Every encoding, in two chunks, with trees of two levels and deleted rows.
CREATE TABLE encodings AS SELECT i AS id, 42 AS constant, i / 500 AS runs, CAST(NULL AS INTEGER) AS no_number, CAST(NULL AS VARCHAR) AS no_text,
  nullif(i % 200, 7) AS bytes1, i % 9 * 5000 AS bytes2, i % 9 * 1000000 AS bytes3, i % 9 * 200000000 AS bytes4,
  i % 9 * 100000000000 AS bytes5, i % 9 * 10000000000000 AS bytes6, i % 9 * 1000000000000000 AS bytes7,
  (i % 9 - 4) * 2000000000000000000 AS bytes8, CAST(nullif(i % 13, 0) AS DOUBLE) / 4 AS bits, i % 3 = 0 AS flag,
  CAST(i % 50 AS DECIMAL(30,2)) AS narrow, CAST(nullif(i % 11 - 5, 0) * 100000000000000000000000.5 AS DECIMAL(38,1)) AS halves,
  nullif('shade ' || i % 6, 'shade 0') AS dictionary, CASE WHEN i % 17 <> 0 THEN to_hex(i) END AS plain,
  CASE WHEN i % 19 <> 0 THEN 'the ferry leaves from pier ' || i || CASE WHEN i % 700 = 0 THEN ' ☂' ELSE '' END END AS compressed
FROM generate_series(1, 2600) AS s(i);
CREATE UNIQUE INDEX encodings_id ON encodings (id);
CREATE INDEX encodings_text ON encodings (compressed DESC, halves);
DELETE FROM encodings WHERE id % 401 = 0;

-- Every constraint. Defaults, checks and views are stored as SQL, so their syntax is varied.
CREATE TABLE birds (id INTEGER PRIMARY KEY, name VARCHAR NOT NULL UNIQUE, grams DECIMAL(5,1) CHECK (grams > 0), ringed DATE);
INSERT INTO birds VALUES (1, 'wren', 9.5, '2020-01-31'), (2, 'robin', 18, '2021-06-15'), (3, 'kite', 950, NULL), (4, 'swift', NULL, '2019-12-01');
CREATE TABLE sightings (bird INTEGER, site VARCHAR, seen INTEGER, CONSTRAINT one_per_site PRIMARY KEY (bird, site), UNIQUE (site, seen));
INSERT INTO sightings VALUES (1, 'fen', 3), (1, 'copse', 1), (2, 'fen', 2), (3, 'fen', 5);
CREATE TABLE rules (
  id INTEGER NOT NULL CHECK (id BETWEEN 1 AND 99 AND id NOT IN (13, 14)),
  signed INTEGER DEFAULT -3 * (2 + 1) CONSTRAINT "Odd Name" CHECK (signed % 2 <> 0),
  label VARCHAR DEFAULT 'it''s ' || upper(E'\x61') CHECK (label NOT LIKE '%!%%' ESCAPE '!' AND label !~* '^z'),
  price DECIMAL(6,2) DEFAULT '1.5'::numeric(3,1) CHECK (CASE WHEN price IS NULL THEN FALSE ELSE price < 1e3 END),
  flag BOOLEAN DEFAULT (1 < 2),
  day DATE DEFAULT DATE '2020-02-28' + 2 CHECK (extract(year FROM day) >= 2000),
  due TIMESTAMP DEFAULT TIMESTAMP '2020-01-31 08:00' + INTERVAL '1' MONTH,
  "Mixed Case" VARCHAR DEFAULT CAST(.5 AS text) CHECK (substring("Mixed Case" FROM 1 FOR 1) SIMILAR TO '[0-9]'),
  made TIMESTAMP DEFAULT current_timestamp NOT NULL,
  luck DOUBLE DEFAULT random(),
  CHECK ((id, signed) <> (7, 7) /* a pair */ AND day IS DISTINCT FROM due::date));
INSERT INTO rules (id) VALUES (1);
CREATE VIEW v_names ("Bird Id", "select") AS select B.ID, "Name" /* a /* nested */ comment */ from public.Birds b -- to the line's end
  where b."id" != 2;
CREATE VIEW v_star AS SELECT * FROM ONLY birds;
CREATE VIEW v_nested AS SELECT n.*, s.grams value FROM v_names n, ogive.public.v_star AS s WHERE n."Bird Id" = s.id;
CREATE VIEW v_literals AS SELECT 1. AS a, .5 AS b, 1e2 AS c, 2.5E-1 AS d, 3000000000 AS e, 'o''clock' AS f, E'a\\b\x41\u00e9' AS g, 'back\slash' AS h,
  DATE '2021-02-03' AS i, TIME '04:05:06' AS j, TIMESTAMP '2021-02-03 04:05:06.7' AS k, TRUE AS l, NULL::int AS m, 'x'"quoted", - -1 AS n;
CREATE VIEW v_operators AS SELECT id, -id ^ 2 AS a, 1 + id * 2 % 5 - 7 / 2 AS b, name || '-' || id AS c, NOT id > 1 AND id <= 3 OR id >= 4 AS d,
  id NOT BETWEEN 2 AND 3 AS e, id IN (1, 3, NULL) AS f, grams IS NOT NULL AS g, grams IS DISTINCT FROM 9.5 AS h, (grams > 10) IS NOT TRUE AS i,
  (id, name) < (2, 'z') AS j, ROW(id, 1) = ROW(2, 1) AS k, id<>-1 AS l, id*-1 AS m, (grams > 10) IS UNKNOWN AS n FROM birds;
CREATE VIEW v_patterns AS SELECT name LIKE 'w%' AS a, name NOT ILIKE 'R_BIN' AS b, name LIKE 'w!%' ESCAPE '!' AS c, name SIMILAR TO '(wren|kite)' AS d,
  name ~ '^r' AS e, name ~* 'N$' AS f, name !~ 'e' AS g, name !~* 'K' AS h FROM birds;
CREATE VIEW v_special_calls AS SELECT substring(name FROM 2 FOR 2) AS a, substring(name FROM '[aeiou].') AS b, trim(BOTH 'n' FROM name) AS c,
  trim(LEADING FROM '  x') AS d, position('e' IN name) AS e, overlay(name PLACING '*' FROM 2 FOR 1) AS f, extract(year FROM ringed) AS g,
  left(name, 2) AS h, right(name, 1) AS i, ringed + make_interval(days => id) AS j, current_date > ringed AS k, current_timestamp > ringed AS l FROM birds;
CREATE VIEW v_casts AS SELECT CAST(id AS double precision) AS a, id::int2 AS b, id::text::int8 AS c, TRY_CAST(name AS INTEGER) AS d, grams::numeric(6, 2) AS e,
  CAST(name AS character varying(9)) AS f, ringed::timestamp without time zone AS g, id::float4 AS h, 't'::bool AS i, id::string AS j,
  ringed::datetime AS k, id::dec(3) AS l FROM birds;
CREATE VIEW v_choices AS SELECT CASE id WHEN 1 THEN 'one' WHEN 2 THEN 'two' END AS a, CASE WHEN grams > 100 THEN 'large' ELSE 'small' END AS b,
  coalesce(grams, 0) AS c, nullif(id, 2) AS d, greatest(id, 2) AS e FROM birds;
CREATE VIEW v_intervals AS SELECT ringed + INTERVAL '1 year 2 months' AS a, ringed - INTERVAL '3' DAY AS b, ringed + '90 minutes'::interval AS c,
  ringed + (id || ' months')::interval AS d, ringed + INTERVAL '2' YEAR AS e FROM birds;
CREATE VIEW v_joins AS SELECT b.name, s.site, r.n, f.k, x.one FROM (birds b INNER JOIN sightings s ON s.bird = b.id)
  LEFT OUTER JOIN LATERAL (SELECT count(*) AS n FROM sightings o WHERE o.site = s.site) r ON TRUE
  FULL JOIN (VALUES (1), (9)) AS f(k) ON f.k = b.id CROSS JOIN generate_series(1, 1) x(one);

-- Every kind of chosen histogram.
CREATE TABLE shapes AS SELECT v AS h1, v AS h2, v AS h3, v AS h4, v AS h5, v AS h6, v AS h7, v AS h8, v AS h9, v AS h10, v AS h11, v AS h12, v AS h13, v AS h14, v AS h15, v AS h16, 'w' || v AS word, v AS unchosen
FROM (SELECT 120 / i AS v FROM generate_series(1, 60) AS s(i)) AS skewed;
ANALYZE shapes (h1) WITH (histogram = 'trivial', buckets = 3);
ANALYZE shapes (h2) WITH (histogram = 'equi_width', buckets = 3);
ANALYZE shapes (h3) WITH (histogram = 'equi_depth', buckets = 3);
ANALYZE shapes (h4) WITH (histogram = 'maxdiff(V,F)', buckets = 3);
ANALYZE shapes (h5) WITH (histogram = 'maxdiff(V,A)', buckets = 3);
ANALYZE shapes (h6) WITH (histogram = 'v_optimal(V,F)', buckets = 3);
ANALYZE shapes (h7) WITH (histogram = 'v_optimal(V,A)', buckets = 3);
ANALYZE shapes (h8) WITH (histogram = 'v_optimal(V,C)', buckets = 3);
ANALYZE shapes (h9) WITH (histogram = 'v_optimal(F,F)', buckets = 3);
ANALYZE shapes (h10) WITH (histogram = 'v_optimal(A,A)', buckets = 3);
ANALYZE shapes (h11) WITH (histogram = 'compressed(V,F)', buckets = 3);
ANALYZE shapes (h12) WITH (histogram = 'compressed(V,A)', buckets = 3);
ANALYZE shapes (h13) WITH (histogram = 'spline(V,C)', buckets = 3);
ANALYZE shapes (h14) WITH (histogram = 'v_optimal_end_biased(F,F)', buckets = 3);
ANALYZE shapes (h15) WITH (histogram = 'v_optimal_end_biased(A,A)', buckets = 3);
ANALYZE shapes (h16) WITH (histogram = 'high_biased', buckets = 3);
ANALYZE shapes (word) WITH (histogram = 'equi_depth', buckets = 2);

CREATE TABLE altered (id INTEGER, gone VARCHAR, old_name INTEGER CHECK (old_name < 100));
INSERT INTO altered VALUES (1, 'x', 10), (2, 'y', 20);
CREATE TABLE dropped AS SELECT 1 AS id;
CREATE VIEW dropped_view AS SELECT 1 AS id;
CREATE VIEW replaced AS SELECT 'old' AS age;
CREATE TABLE emptied AS SELECT 1 AS id;
CREATE TABLE "Never Filled" (id BIGINT UNIQUE);
CHECKPOINT;

-- In the killed database the rest is in the log, and it has every kind of change.
CREATE TABLE logged_types (id INTEGER PRIMARY KEY, flag BOOLEAN, small SMALLINT, whole INTEGER, big BIGINT, cents DECIMAL(4,2), bare NUMERIC,
  wide DECIMAL(38,10), single REAL, twice DOUBLE, words VARCHAR, code VARCHAR(5), day DATE, clock TIME, moment TIMESTAMP);
INSERT INTO logged_types SELECT * FROM types;
CREATE INDEX types_keys ON types (flag, small, big, cents, wide, single, twice, words, day, clock, moment);
INSERT INTO encodings SELECT i AS id, 42 AS constant, i / 500 AS runs, CAST(NULL AS INTEGER) AS no_number, CAST(NULL AS VARCHAR) AS no_text,
  nullif(i % 200, 7) AS bytes1, i % 9 * 5000 AS bytes2, i % 9 * 1000000 AS bytes3, i % 9 * 200000000 AS bytes4,
  i % 9 * 100000000000 AS bytes5, i % 9 * 10000000000000 AS bytes6, i % 9 * 1000000000000000 AS bytes7,
  (i % 9 - 4) * 2000000000000000000 AS bytes8, CAST(nullif(i % 13, 0) AS DOUBLE) / 4 AS bits, i % 3 = 0 AS flag,
  CAST(i % 50 AS DECIMAL(30,2)) AS narrow, CAST(nullif(i % 11 - 5, 0) * 100000000000000000000000.5 AS DECIMAL(38,1)) AS halves,
  nullif('shade ' || i % 6, 'shade 0') AS dictionary, CASE WHEN i % 17 <> 0 THEN to_hex(i) END AS plain,
  CASE WHEN i % 19 <> 0 THEN 'the ferry leaves from pier ' || i || CASE WHEN i % 700 = 0 THEN ' ☂' ELSE '' END END AS compressed
FROM generate_series(2601, 4700) AS s(i);
INSERT INTO encodings (id, plain) VALUES (5001, 'tail'), (5002, 'deleted in the tail');
DELETE FROM encodings WHERE id IN (5002, 3000) OR id BETWEEN 100 AND 140;
UPDATE encodings SET dictionary = 'updated' WHERE id = 9;
CREATE TABLE long_values AS SELECT 1 AS id, repeat('longer than a page ', 4000) AS body;
ALTER TABLE altered DROP COLUMN gone;
ALTER TABLE altered RENAME COLUMN old_name TO new_name;
ALTER TABLE altered ADD COLUMN added_text VARCHAR DEFAULT 'constant' NOT NULL;
ALTER TABLE altered ADD COLUMN added_wide DECIMAL(30,0) DEFAULT 100000000000000000000;
ALTER TABLE altered ADD COLUMN added_double DOUBLE DEFAULT 0.5;
ALTER TABLE altered ADD COLUMN added_null DATE;
ALTER TABLE altered ADD PRIMARY KEY (id);
ALTER TABLE altered RENAME TO renamed;
CREATE TABLE clustered AS SELECT i * 7 % 10 AS id FROM generate_series(1, 10) AS s(i);
CREATE INDEX ON clustered (id);
CLUSTER clustered BY (id);
ANALYZE clustered WITH (histogram = 'equi_width', buckets = 2);
DROP TABLE dropped;
DROP VIEW dropped_view;
CREATE OR REPLACE VIEW replaced AS SELECT 'new' AS age;
TRUNCATE emptied;
CREATE VIEW v_using AS SELECT * FROM (SELECT id AS bird, name FROM birds) a NATURAL JOIN sightings RIGHT JOIN (VALUES ('fen'), ('moor')) p(site) USING (site);
CREATE VIEW v_aliases AS SELECT semi.id AS year, anti.site AS user, asof.id "order", semi.name text FROM birds AS semi JOIN sightings AS anti ON anti.bird = semi.id
  JOIN birds AS asof ON asof.id = semi.id;
CREATE VIEW v_subqueries AS SELECT id, (SELECT max(seen) FROM sightings WHERE bird = id) AS a, EXISTS (SELECT 1 FROM sightings WHERE bird = id) AS b,
  id NOT IN (SELECT bird FROM sightings) AS c, id > ALL (SELECT bird FROM sightings) AS d, id = SOME (SELECT seen FROM sightings) AS e,
  (id, 'fen') IN (SELECT bird, site FROM sightings) AS f FROM birds;
CREATE VIEW v_groups AS SELECT site, bird, grouping(site, bird) AS g, count(DISTINCT seen) AS a, sum(seen) FILTER (WHERE seen > 1) AS b,
  string_agg(seen::text, '+' ORDER BY seen DESC) AS c, percentile_disc(0.5) WITHIN GROUP (ORDER BY seen) AS d
  FROM sightings GROUP BY DISTINCT GROUPING SETS (ROLLUP (site, bird), CUBE (bird), ()) HAVING count(*) > 0;
CREATE VIEW v_by_key AS SELECT id, name, count(*) FROM birds GROUP BY 1;
CREATE VIEW v_windows AS SELECT bird, site, rank() OVER w AS a, sum(seen) OVER (w ROWS BETWEEN 1 PRECEDING AND CURRENT ROW) AS b,
  count(*) OVER (ORDER BY seen RANGE BETWEEN 1 PRECEDING AND UNBOUNDED FOLLOWING) AS c, min(seen) OVER (ORDER BY bird GROUPS 1 PRECEDING) AS d,
  lag(seen, 1, 0) OVER w AS e FROM sightings WINDOW w AS (PARTITION BY site ORDER BY seen DESC NULLS LAST) QUALIFY a <= 2;
CREATE VIEW v_with AS WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n WHERE i < 4), held AS MATERIALIZED (SELECT i FROM n),
  free AS NOT MATERIALIZED (SELECT bird FROM sightings) (SELECT i FROM held EXCEPT ALL SELECT * FROM free) UNION SELECT 2 INTERSECT DISTINCT SELECT id FROM birds;
CREATE VIEW v_limits AS (SELECT DISTINCT ON (site) site, seen FROM sightings ORDER BY site, seen DESC LIMIT 1 OFFSET 1)
  UNION ALL (SELECT ALL name, id FROM birds ORDER BY grams ASC NULLS FIRST OFFSET 1 ROW FETCH FIRST 2 ROWS ONLY);
CREATE VIEW v_values AS VALUES (1, 'one'), (2, NULL);
-- Later builds refuse these tails in new text, but must read the stored ones as aliases.
CREATE VIEW v_tails AS SELECT 5k, 0b101, 12.1_2, 1from birds WHERE id=1or id=2;
CREATE VIEW v_join_words AS SELECT semi.name FROM birds semi JOIN sightings ON bird = semi.id;
CREATE VIEW v_unnamed AS SELECT id + 1, upper(name), grams::int, ringed FROM birds;
BEGIN;
INSERT INTO sightings VALUES (2, 'copse', 4);
INSERT INTO rules (id, signed) VALUES (2, 5);
COMMIT;

-- This transaction never commits.
BEGIN;
DELETE FROM birds;
INSERT INTO emptied SELECT * FROM generate_series(1, 3000);
