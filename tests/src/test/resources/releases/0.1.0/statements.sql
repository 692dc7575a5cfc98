-- Definitions and changes
CREATE TABLE boats (id INTEGER PRIMARY KEY, name VARCHAR(12) NOT NULL, port VARCHAR, crew SMALLINT DEFAULT 2 CHECK (crew > 0), fee DECIMAL(7,2), built DATE);
> count 0
INSERT INTO boats VALUES (1, 'Tern', 'Oban', 3, 120.50, '1998-04-30'), (2, 'Puffin', 'Oban', DEFAULT, 80, '2011-01-31'), (3, 'Skua', 'Wick', 6, NULL, NULL), (4, 'Eider', NULL, 1, 15.25, '2020-02-29');
> count 4
CREATE TABLE trips (boat INTEGER, miles BIGINT, hours DOUBLE, load REAL, sailed TIMESTAMP, tide TIME, calm BOOLEAN);
> count 0
INSERT INTO trips VALUES (1, 10, 1.5, 0.5, '2023-05-01 06:30:00', '05:10', TRUE), (1, 30, 4.5, 2, '2023-05-03 18:00:00.25', '17:45:30', FALSE), (2, 20, 3, NULL, '2023-06-10', NULL, NULL), (9, 20, 3, 1, NULL, '00:00', TRUE);
> count 4
CREATE INDEX trips_boat ON trips (boat);
> count 0
CREATE VIEW fleet AS SELECT port, count(*) AS boats FROM boats GROUP BY port;
> count 0
CREATE TABLE spare AS SELECT id, fee FROM boats;
> count 4
UPDATE spare s SET fee = t.miles FROM trips t WHERE t.boat = s.id AND t.calm;
> count 1
DELETE FROM spare USING trips WHERE boat = id AND calm IS NULL;
> count 1
ALTER TABLE spare ADD UNIQUE (id);
> count 0
INSERT INTO spare VALUES (3, 1), (5, 2) ON CONFLICT (id) DO UPDATE SET fee = excluded.fee * 7;
> count 2
BEGIN;
> count 0
TRUNCATE spare;
> count 0
ROLLBACK;
> count 0
SELECT * FROM spare;
> id INTEGER:Integer | fee DECIMAL(7,2):BigDecimal
> 1 | 10.00
> 3 | 7.00
> 4 | 15.25
> 5 | 2.00
DROP TABLE IF EXISTS spare, absent;
> count 0
CHECKPOINT;
> count 0
ANALYZE;
> count 0

-- Types and the names of columns
SELECT * FROM boats ORDER BY id;
> id INTEGER:Integer | name VARCHAR:String | port VARCHAR:String | crew SMALLINT:Integer | fee DECIMAL(7,2):BigDecimal | built DATE:Date
> 1 | Tern | Oban | 3 | 120.50 | 1998-04-30
> 2 | Puffin | Oban | 2 | 80.00 | 2011-01-31
> 3 | Skua | Wick | 6 | NULL | NULL
> 4 | Eider | NULL | 1 | 15.25 | 2020-02-29
SELECT * FROM trips;
> boat INTEGER:Integer | miles BIGINT:Long | hours DOUBLE:Double | load REAL:Float | sailed TIMESTAMP:Timestamp | tide TIME:Time | calm BOOLEAN:Boolean
> 1 | 10 | 1.5 | 0.5 | 2023-05-01 06:30:00 | 05:10:00 | true
> 1 | 30 | 4.5 | 2 | 2023-05-03 18:00:00.25 | 17:45:30 | false
> 2 | 20 | 3 | NULL | 2023-06-10 00:00:00 | NULL | NULL
> 9 | 20 | 3 | 1 | NULL | 00:00:00 | true
SELECT 1, 3000000000, 1.50, 1e3, 'a', TRUE, NULL, 12345678901234567890123;
> ?column? INTEGER:Integer | ?column? BIGINT:Long | ?column? DECIMAL(3,2):BigDecimal | ?column? DOUBLE:Double | ?column? VARCHAR:String | ?column? BOOLEAN:Boolean | ?column? NULL:Object | ?column? DECIMAL(23,0):BigDecimal
> 1 | 3000000000 | 1.50 | 1000 | a | true | NULL | 12345678901234567890123
SELECT id + 1, -id, upper(name), fee::int, CAST(id AS text), CASE WHEN id = 1 THEN 1 END, coalesce(port, '?'), (SELECT 1), EXISTS (SELECT 1), b.Name, id AS "Mixed Case" FROM boats b WHERE id = 1;
> ?column? INTEGER:Integer | ?column? INTEGER:Integer | upper VARCHAR:String | fee INTEGER:Integer | id VARCHAR:String | case INTEGER:Integer | coalesce VARCHAR:String | ?column? INTEGER:Integer | exists BOOLEAN:Boolean | name VARCHAR:String | Mixed Case INTEGER:Integer
> 2 | -1 | TERN | 121 | 1 | 1 | Oban | 1 | true | Tern | 1
SELECT crew + crew AS a, crew * id AS b, id + 3000000000 AS c, fee + 1 AS d, fee * fee AS e, fee / 4 AS f, id / 2 AS g, -7 % 3 AS h, fee + 1e0 AS i, 2 ^ 10 AS j FROM boats WHERE id = 1;
> a SMALLINT:Integer | b INTEGER:Integer | c BIGINT:Long | d DECIMAL(13,2):BigDecimal | e DECIMAL(14,4):BigDecimal | f DOUBLE:Double | g INTEGER:Integer | h INTEGER:Integer | i DOUBLE:Double | j DOUBLE:Double
> 6 | 3 | 3000000001 | 121.50 | 14520.2500 | 30.125 | 0 | -1 | 121.5 | 1024
SELECT '12'::int2 AS a, 2.5::int AS b, 'yes'::boolean AS c, 1.005::decimal(4,2) AS d, 0.1::real AS e, TRY_CAST('x' AS date) AS f, 'Jan 5, 2020'::date AS g, 1e20::text AS h, 'NaN'::float8 AS i;
> a SMALLINT:Integer | b INTEGER:Integer | c BOOLEAN:Boolean | d DECIMAL(4,2):BigDecimal | e REAL:Float | f DATE:Date | g DATE:Date | h VARCHAR:String | i DOUBLE:Double
> 12 | 3 | true | 1.01 | 0.1 | NULL | 2020-01-05 | 1e+20 | NaN
SELECT INTERVAL '14 months' AS a, INTERVAL '3 days 04:00' AS b, age(DATE '2021-03-15', DATE '2020-01-01') AS c, TIME '10:00' - TIME '08:30' AS d;
> a INTERVAL:OTHER:java.time.Period | b INTERVAL:OTHER:java.time.Duration | c INTERVAL:OTHER:String | d INTERVAL:OTHER:java.time.Duration
> 1 year 2 mons | 3 days 04:00:00 | 1 year 2 mons 14 days | 01:30:00
VALUES (1, 'a'), (2.5, NULL);
> column1 DECIMAL(11,1):BigDecimal | column2 VARCHAR:String
> 1.0 | a
> 2.5 | NULL

-- Functions
SELECT abs(-2.5) AS a, round(2.345, 2) AS b, trunc(2.345, 1) AS c, floor(-1.5) AS d, ceil(1.2) AS e, sqrt(16) AS f, power(2, 3) AS g, sign(-4) AS h, div(7, 2) AS i, gcd(12, 18) AS j, lcm(4, 6) AS k, factorial(5) AS l, mod(7, 4) AS m, width_bucket(5, 0, 8, 4) AS n;
> a DECIMAL(2,1):BigDecimal | b DECIMAL(4,2):BigDecimal | c DECIMAL(3,1):BigDecimal | d DECIMAL(2,0):BigDecimal | e DECIMAL(2,0):BigDecimal | f DOUBLE:Double | g DOUBLE:Double | h DOUBLE:Double | i DECIMAL(38,0):BigDecimal | j INTEGER:Integer | k INTEGER:Integer | l DECIMAL(38,0):BigDecimal | m INTEGER:Integer | n INTEGER:Integer
> 2.5 | 2.35 | 2.3 | -2 | 2 | 4 | 8 | -1 | 3 | 6 | 12 | 120 | 3 | 3
SELECT ln(1) AS a, exp(0) AS b, log10(1000) AS c, cbrt(8) AS d, pi() AS e, degrees(0) AS f, sin(0) AS g, cos(0) AS h, atan2(0, 1) AS i, random() < 1 AS j;
> a DOUBLE:Double | b DOUBLE:Double | c DOUBLE:Double | d DOUBLE:Double | e DOUBLE:Double | f DOUBLE:Double | g DOUBLE:Double | h DOUBLE:Double | i DOUBLE:Double | j BOOLEAN:Boolean
> 0 | 1 | 3 | 2 | 3.141592653589793 | 0 | 0 | 1 | 0 | true
SELECT concat('a', NULL, 1) AS a, concat_ws('-', 'a', NULL, 'b') AS b, length('žít') AS c, octet_length('žít') AS d, substr('harbour', 2, 3) AS e, btrim('xax', 'x') AS f, strpos('harbour', 'r') AS g, replace('aba', 'a', 'o') AS h, lpad('7', 3, '0') AS i, reverse('abc') AS j, split_part('a,b,c', ',', -1) AS k;
> a VARCHAR:String | b VARCHAR:String | c INTEGER:Integer | d INTEGER:Integer | e VARCHAR:String | f VARCHAR:String | g INTEGER:Integer | h VARCHAR:String | i VARCHAR:String | j VARCHAR:String | k VARCHAR:String
> a1 | a-b | 3 | 5 | arb | a | 3 | obo | 007 | cba | c
SELECT initcap('north SEA') AS a, translate('abc', 'ab', 'x') AS b, md5('') AS c, to_hex(255) AS d, ascii('A') AS e, chr(233) AS f, starts_with('keel', 'ke') AS g, repeat('ab', 2) AS h, 'a' || NULL AS i, 'B' < 'a' AS j;
> a VARCHAR:String | b VARCHAR:String | c VARCHAR:String | d VARCHAR:String | e INTEGER:Integer | f VARCHAR:String | g BOOLEAN:Boolean | h VARCHAR:String | i VARCHAR:String | j BOOLEAN:Boolean
> North Sea | xc | d41d8cd98f00b204e9800998ecf8427e | ff | 65 | é | true | abab | NULL | true
SELECT regexp_replace('a1b22', '\d+', '#', 'g') AS a, regexp_count('a1b22', '\d') AS b, regexp_substr('a1b22', '\d+', 1, 2) AS c, regexp_instr('a1', '\d') AS d, regexp_like('A', 'a', 'i') AS e, 'Keel' ILIKE 'k%' AS f;
> a VARCHAR:String | b INTEGER:Integer | c VARCHAR:String | d INTEGER:Integer | e BOOLEAN:Boolean | f BOOLEAN:Boolean
> a#b# | 3 | 22 | 2 | true | true
SELECT built + 1 AS a, built - DATE '2011-01-01' AS b, built + INTERVAL '1 month' AS c, date_trunc('year', built) AS d, extract(dow FROM built) AS e, built + TIME '01:02' AS f, to_char(built, 'FMDay DD Mon YYYY') AS g FROM boats WHERE id = 2;
> a DATE:Date | b INTEGER:Integer | c TIMESTAMP:Timestamp | d TIMESTAMP:Timestamp | e DOUBLE:Double | f TIMESTAMP:Timestamp | g VARCHAR:String
> 2011-02-01 | 30 | 2011-02-28 00:00:00 | 2011-01-01 00:00:00 | 1 | 2011-01-31 01:02:00 | Monday 31 Jan 2011
SELECT make_date(2020, 2, 29) AS a, make_time(1, 2, 3.5) AS b, make_timestamp(2020, 1, 2, 3, 4, 5) AS c, to_date('03/2021', 'MM/YYYY') AS d, date_bin(INTERVAL '15 minutes', TIMESTAMP '2020-01-01 10:20', TIMESTAMP '2020-01-01') AS e, to_timestamp(86400) AS f;
> a DATE:Date | b TIME:Time | c TIMESTAMP:Timestamp | d DATE:Date | e TIMESTAMP:Timestamp | f TIMESTAMP:Timestamp
> 2020-02-29 | 01:02:03.5 | 2020-01-02 03:04:05 | 2021-03-01 | 2020-01-01 10:15:00 | 1970-01-02 00:00:00
SELECT now() AS a, current_date AS b, localtime AS c, version() AS d WHERE FALSE;
> a TIMESTAMP:Timestamp | b DATE:Date | c TIME:Time | d VARCHAR:String
SELECT to_char(1234.5, 'FM9,999.00') AS a, to_number('12.5', '99D9') AS b, format('%s %I %L', 1, 'a b', 'c') AS c, quote_nullable(NULL) AS d, greatest(1, NULL, 2.5) AS e, num_nulls(1, NULL) AS f, current_database(), current_schema();
> a VARCHAR:String | b DECIMAL(38,12):BigDecimal | c VARCHAR:String | d VARCHAR:String | e DECIMAL(11,1):BigDecimal | f INTEGER:Integer | current_database VARCHAR:String | current_schema VARCHAR:String
> 1,234.50 | 12.500000000000 | 1 "a b" 'c' | NULL | 2.5 | 1 | ogive | public

-- Aggregates and windows
SELECT count(*), count(fee), sum(crew), sum(id), sum(fee), avg(crew), min(name), max(built), median(id), string_agg(name, '/' ORDER BY id) FROM boats;
> count BIGINT:Long | count BIGINT:Long | sum BIGINT:Long | sum BIGINT:Long | sum DECIMAL(38,2):BigDecimal | avg DOUBLE:Double | min VARCHAR:String | max DATE:Date | median DOUBLE:Double | string_agg VARCHAR:String
> 4 | 3 | 12 | 10 | 215.75 | 3 | Eider | 2020-02-29 | 2.5 | Tern/Puffin/Skua/Eider
SELECT sum(miles), sum(hours), sum(load), avg(miles), bool_and(calm), bool_or(calm), count(DISTINCT miles), round(var_pop(miles), 6) AS v, round(corr(miles, hours), 6) AS c, round(regr_slope(hours, miles), 6) AS s, regr_count(load, miles) FROM trips;
> sum DECIMAL(38,0):BigDecimal | sum DOUBLE:Double | sum DOUBLE:Double | avg DOUBLE:Double | bool_and BOOLEAN:Boolean | bool_or BOOLEAN:Boolean | count BIGINT:Long | v DOUBLE:Double | c DOUBLE:Double | s DOUBLE:Double | regr_count BIGINT:Long
> 80 | 12 | 3.5 | 20 | false | true | 3 | 50 | 1 | 0.15 | 3
SELECT mode() WITHIN GROUP (ORDER BY miles), percentile_cont(0.25) WITHIN GROUP (ORDER BY miles), percentile_disc(0.25) WITHIN GROUP (ORDER BY miles), sum(miles) FILTER (WHERE calm) FROM trips;
> mode BIGINT:Long | percentile_cont DOUBLE:Double | percentile_disc BIGINT:Long | sum DECIMAL(38,0):BigDecimal
> 20 | 17.5 | 10 | 30
SELECT count(*), sum(id), avg(fee), max(name), stddev(id), any_value(id) FROM boats WHERE id > 9;
> count BIGINT:Long | sum BIGINT:Long | avg DOUBLE:Double | max VARCHAR:String | stddev DOUBLE:Double | any_value INTEGER:Integer
> 0 | NULL | NULL | NULL | NULL | NULL
SELECT port, crew > 2 AS large, grouping(port), count(*) FROM boats GROUP BY CUBE (port, crew > 2);
> port VARCHAR:String | large BOOLEAN:Boolean | grouping INTEGER:Integer | count BIGINT:Long
> NULL | NULL | 0 | 1
> NULL | NULL | 1 | 4
> NULL | false | 0 | 1
> NULL | false | 1 | 2
> NULL | true | 1 | 2
> Oban | NULL | 0 | 2
> Oban | false | 0 | 1
> Oban | true | 0 | 1
> Wick | NULL | 0 | 1
> Wick | true | 0 | 1
SELECT port FROM boats GROUP BY 1 HAVING sum(crew) > 1 ORDER BY port DESC;
> port VARCHAR:String
> Wick
> Oban
SELECT id, row_number() OVER w, rank() OVER p, dense_rank() OVER p, cume_dist() OVER p, ntile(2) OVER w, lead(name) OVER w, first_value(fee) OVER w, nth_value(id, 2) OVER w, sum(fee) OVER (w ROWS 1 PRECEDING) FROM boats WINDOW w AS (ORDER BY id), p AS (ORDER BY port) ORDER BY id;
> id INTEGER:Integer | row_number BIGINT:Long | rank BIGINT:Long | dense_rank BIGINT:Long | cume_dist DOUBLE:Double | ntile BIGINT:Long | lead VARCHAR:String | first_value DECIMAL(7,2):BigDecimal | nth_value INTEGER:Integer | sum DECIMAL(38,2):BigDecimal
> 1 | 1 | 1 | 1 | 0.5 | 1 | Puffin | 120.50 | NULL | 120.50
> 2 | 2 | 1 | 1 | 0.5 | 1 | Skua | 120.50 | 2 | 200.50
> 3 | 3 | 3 | 2 | 0.75 | 2 | Eider | 120.50 | 2 | 80.00
> 4 | 4 | 4 | 3 | 1 | 2 | NULL | 120.50 | 2 | 15.25
SELECT name FROM boats QUALIFY row_number() OVER (PARTITION BY port ORDER BY crew DESC) = 1;
> name VARCHAR:String
> Eider
> Skua
> Tern

-- Queries
SELECT name, miles FROM boats JOIN trips ON boat = id;
> name VARCHAR:String | miles BIGINT:Long
> Puffin | 20
> Tern | 10
> Tern | 30
SELECT name, miles FROM boats FULL JOIN trips ON boat = id AND miles > 10;
> name VARCHAR:String | miles BIGINT:Long
> Eider | NULL
> NULL | 10
> NULL | 20
> Puffin | 20
> Skua | NULL
> Tern | 30
SELECT * FROM fleet LEFT JOIN boats USING (port) WHERE crew IS DISTINCT FROM 2;
> port VARCHAR:String | boats BIGINT:Long | id INTEGER:Integer | name VARCHAR:String | crew SMALLINT:Integer | fee DECIMAL(7,2):BigDecimal | built DATE:Date
> NULL | 1 | NULL | NULL | NULL | NULL | NULL
> Oban | 2 | 1 | Tern | 3 | 120.50 | 1998-04-30
> Wick | 1 | 3 | Skua | 6 | NULL | NULL
SELECT name, far.miles FROM boats, LATERAL (SELECT miles FROM trips WHERE boat = id ORDER BY miles DESC LIMIT 1) far;
> name VARCHAR:String | miles BIGINT:Long
> Puffin | 20
> Tern | 30
SELECT id, (SELECT count(*) FROM trips WHERE boat = id) AS n, id IN (SELECT boat FROM trips) AS sailed, id NOT IN (SELECT load FROM trips) AS other, fee > ALL (SELECT miles FROM trips) AS dear FROM boats;
> id INTEGER:Integer | n BIGINT:Long | sailed BOOLEAN:Boolean | other BOOLEAN:Boolean | dear BOOLEAN:Boolean
> 1 | 2 | true | false | true
> 2 | 1 | true | false | true
> 3 | 0 | false | NULL | NULL
> 4 | 0 | false | NULL | false
SELECT id FROM boats UNION SELECT miles FROM trips ORDER BY 1 DESC LIMIT 3 OFFSET 1;
> id BIGINT:Long
> 20
> 10
> 4
SELECT boat FROM trips EXCEPT ALL SELECT id FROM boats;
> boat INTEGER:Integer
> 1
> 9
SELECT boat FROM trips INTERSECT SELECT id FROM boats;
> boat INTEGER:Integer
> 1
> 2
SELECT DISTINCT ON (port) port, name FROM boats ORDER BY port, name;
> port VARCHAR:String | name VARCHAR:String
> Oban | Puffin
> Wick | Skua
> NULL | Eider
SELECT fee FROM boats ORDER BY fee DESC;
> fee DECIMAL(7,2):BigDecimal
> NULL
> 120.50
> 80.00
> 15.25
WITH RECURSIVE halves(n) AS (SELECT 20 UNION SELECT n / 2 FROM halves) SELECT * FROM halves;
> n INTEGER:Integer
> 0
> 1
> 10
> 2
> 20
> 5
SELECT * FROM generate_series(1, 7, 3);
> generate_series INTEGER:Integer
> 1
> 4
> 7
SELECT * FROM generate_series(TIMESTAMP '2020-01-30', TIMESTAMP '2020-02-01', INTERVAL '1 day') AS s(day);
> day TIMESTAMP:Timestamp
> 2020-01-30 00:00:00
> 2020-01-31 00:00:00
> 2020-02-01 00:00:00
SELECT id FROM boats ORDER BY id OPTIMIZE FOR 1 ROWS;
> id INTEGER:Integer
> 1
> 2
> 3
> 4
SELECT boat, sum(miles) AS total FROM trips WHERE miles < 0 GROUP BY boat ONLINE;
> boat INTEGER:Integer | total DECIMAL(38,0):BigDecimal | total_low DECIMAL(38,0):BigDecimal | total_high DECIMAL(38,0):BigDecimal | report BIGINT:Long | progress DOUBLE:Double | exact BOOLEAN:Boolean

-- The catalog and files
SHOW TABLES;
> name VARCHAR:String
> boats
> fleet
> trips
DESCRIBE boats;
> name VARCHAR:String | type VARCHAR:String | nullable BOOLEAN:Boolean | default VARCHAR:String | key VARCHAR:String
> built | DATE | true | NULL | NULL
> crew | SMALLINT | true | 2 | NULL
> fee | DECIMAL(7,2) | true | NULL | NULL
> id | INTEGER | false | NULL | PRIMARY KEY
> name | VARCHAR(12) | false | NULL | NULL
> port | VARCHAR | true | NULL | NULL
SUMMARIZE SELECT crew FROM boats;
> name VARCHAR:String | type VARCHAR:String | min VARCHAR:String | max VARCHAR:String | mean DOUBLE:Double | stddev DOUBLE:Double | count BIGINT:Long | nulls BIGINT:Long | approx_distinct BIGINT:Long | histogram VARCHAR:String
> crew | SMALLINT | 1 | 6 | 3 | 2.16025 | 4 | 0 | 4 | ███  █
SHOW HISTOGRAM boats.port;
> low VARCHAR:String | high VARCHAR:String | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> Oban | Oban | 2 | 1 | frequent value
> Wick | Wick | 1 | 1 | frequent value
SELECT table_catalog, table_schema, column_name, data_type, is_nullable, column_default FROM information_schema.columns WHERE table_name = 'boats';
> table_catalog VARCHAR:String | table_schema VARCHAR:String | column_name VARCHAR:String | data_type VARCHAR:String | is_nullable VARCHAR:String | column_default VARCHAR:String
> ogive | public | built | date | YES | NULL
> ogive | public | crew | smallint | YES | 2
> ogive | public | fee | numeric | YES | NULL
> ogive | public | id | integer | NO | NULL
> ogive | public | name | character varying | NO | NULL
> ogive | public | port | character varying | YES | NULL
COPY boats TO '$FOLDER/boats.csv';
> count 4
SELECT * FROM '$FOLDER/boats.csv';
> id BIGINT:Long | name VARCHAR:String | port VARCHAR:String | crew BIGINT:Long | fee DOUBLE:Double | built DATE:Date
> 1 | Tern | Oban | 3 | 120.5 | 1998-04-30
> 2 | Puffin | Oban | 2 | 80 | 2011-01-31
> 3 | Skua | Wick | 6 | NULL | NULL
> 4 | Eider | NULL | 1 | 15.25 | 2020-02-29
COPY trips TO '$FOLDER/trips.parquet' (COMPRESSION zstd);
> count 4
SELECT * FROM '$FOLDER/trips.parquet';
> boat INTEGER:Integer | miles BIGINT:Long | hours DOUBLE:Double | load REAL:Float | sailed TIMESTAMP:Timestamp | tide TIME:Time | calm BOOLEAN:Boolean
> 1 | 10 | 1.5 | 0.5 | 2023-05-01 06:30:00 | 05:10:00 | true
> 1 | 30 | 4.5 | 2 | 2023-05-03 18:00:00.25 | 17:45:30 | false
> 2 | 20 | 3 | NULL | 2023-06-10 00:00:00 | NULL | NULL
> 9 | 20 | 3 | 1 | NULL | 00:00:00 | true
COPY trips TO '$FOLDER/trips.txt' (FORMAT csv, DELIMITER ';', HEADER false);
> count 4
COPY trips FROM '$FOLDER/trips.txt' (FORMAT csv, DELIMITER ';', HEADER false);
> count 4
SELECT fee FROM read_csv('$FOLDER/boats.csv', types = 'fee DECIMAL(9, 3)');
> fee DECIMAL(9,3):BigDecimal
> 120.500
> 15.250
> 80.000
> NULL

-- Errors
SELEC 1;
> error 42601
SELECT 'unclosed;
> error 42601
SELECT * FROM absent;
> error 42P01
SELECT absent FROM boats;
> error 42703
SELECT id FROM boats a, boats b;
> error 42702
SELECT absent(1);
> error 42883
SELECT name + 1 FROM boats;
> error 42883
SELECT name, count(*) FROM boats;
> error 42803
SELECT id FROM boats WHERE count(*) > 1;
> error 42803
SELECT id FROM boats WHERE rank() OVER () = 1;
> error 42P20
SELECT id FROM boats WHERE id;
> error 42804
SELECT id FROM boats UNION SELECT built FROM boats;
> error 42804
SELECT id FROM boats ORDER BY 2;
> error 42703
SELECT built::boolean FROM boats;
> error 42846
SELECT (SELECT id FROM boats);
> error 21000
SELECT 1 / (id - 1) FROM boats;
> error 22012
SELECT 2147483647 + id FROM boats;
> error 22003
SELECT name::int FROM boats;
> error 22P02
SELECT DATE 'soon';
> error 22007
SELECT make_date(2021, 2, 29);
> error 22008
SELECT 'a' ~ '(';
> error 2201B
SELECT 'a' LIKE 'a' ESCAPE 'xy';
> error 22025
SELECT ntile(0) OVER () FROM boats;
> error 22014
SELECT sqrt(-1);
> error 22023
WITH RECURSIVE r(n) AS (SELECT n FROM r UNION ALL SELECT 1) SELECT * FROM r;
> error 42P19
INSERT INTO boats (id, name) VALUES (1, 'Twin');
> error 23505
INSERT INTO boats (id) VALUES (7);
> error 23502
INSERT INTO boats (id, name, crew) VALUES (7, 'Ghost', 0);
> error 23514
INSERT INTO boats (id, name) VALUES (7, 'A name that is too long');
> error 22001
INSERT INTO boats (id, name, fee) VALUES (7, 'Dear', 100000);
> error 22003
CREATE TABLE boats (id INTEGER);
> error 42P07
CREATE TABLE twice (id INTEGER, id INTEGER);
> error 42701
DROP TABLE boats;
> error 2BP01
DROP TABLE fleet;
> error 42809
DROP INDEX absent;
> error 42704
SELECT * FROM '$FOLDER/absent.csv';
> error 58P01
GRANT SELECT ON boats TO someone;
> error 0A000
START TRANSACTION;
> count 0
BEGIN;
> error 25000
END;
> count 0
SET absent = 1;
> error 42704
SET threads = 0;
> error 22023

-- Settings
SHOW auto_analyze;
> auto_analyze VARCHAR:String
> true
SHOW file_access;
> file_access VARCHAR:String
> true
SHOW histogram_filters;
> histogram_filters VARCHAR:String
> true
SHOW join_method;
> join_method VARCHAR:String
> auto
SHOW load_balancing;
> load_balancing VARCHAR:String
> hish
SHOW lock_timeout;
> lock_timeout VARCHAR:String
> 30000
SHOW optimize_for_rows;
> optimize_for_rows VARCHAR:String
> 0
SHOW plan_cache;
> plan_cache VARCHAR:String
> true
SHOW random_seed;
> random_seed VARCHAR:String
> 0
SHOW read_only;
> read_only VARCHAR:String
> false
SHOW rewrites;
> rewrites VARCHAR:String
> true
SET memory_limit = '64MB';
> count 0
SHOW memory_limit;
> memory_limit VARCHAR:String
> 64MB
SET buffer_pool_size TO '16MB';
> count 0
SHOW buffer_pool_size;
> buffer_pool_size VARCHAR:String
> 16MB
SET threads = 3;
> count 0
SHOW threads;
> threads VARCHAR:String
> 3
RESET threads;
> count 0
SET auto_analyze = false;
> count 0
SET histogram_filters = false;
> count 0
SET join_method = 'hash';
> count 0
SET join_method = 'partitioned';
> count 0
SET join_method = 'merge';
> count 0
SET join_method = 'index';
> count 0
SET join_method = 'nested_loop';
> count 0
SET join_method = 'sms';
> count 0
SET load_balancing = 'hash';
> count 0
SET lock_timeout = 0;
> count 0
SET optimize_for_rows = 10;
> count 0
SET plan_cache = false;
> count 0
SET random_seed = 5;
> count 0
SET rewrites = false;
> count 0
SET read_only = true;
> error 42501
SET file_access = false;
> count 0
SELECT * FROM '$FOLDER/boats.csv';
> error 42501
SET file_access = true;
> error 42501
