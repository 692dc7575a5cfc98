CREATE TABLE t (n INTEGER PRIMARY KEY, price NUMERIC(5,2), code CHARACTER VARYING(3), day DATE, ratio DOUBLE PRECISION);
INSERT INTO t VALUES (1, 1.005, 'a', '2020-01-31', 1), ('2', '2.5', 10, DATE '2020-02-29', DEFAULT), (2.5, NULL, NULL, NULL, .5);

SELECT * FROM t;
----
1|1.01|a|2020-01-31|1
2|2.50|10|2020-02-29|NULL
3|NULL|NULL|NULL|0.5

-- A quoted literal takes the type of what it meets, and is never rounded or cut to fit it.
SELECT n FROM t WHERE n = '2' AND day > '2020-02-01' AND code = '10';
----
2

SELECT n FROM t WHERE price > '1.009' AND code <> 'a   long';
----
1
2

SELECT '1' + n, day + '1 day', coalesce(day, '2000-01-01') FROM t WHERE n = 1;
----
2|2020-02-01 00:00:00|2020-01-31

SELECT day FROM t WHERE n = 1 UNION SELECT '2020-01-31';
----
2020-01-31

-- A number or an instant is compared exactly, in the column's type where that loses nothing.
SELECT n FROM t WHERE n > 1.5 AND n < 3000000000 AND price <> 2.501;
----
2

SELECT n, n IN (1.0, 2.5, NULL), price NOT IN (1.01, 1000000) FROM t;
----
1|true|false
2|NULL|true
3|NULL|NULL

SELECT n FROM t WHERE day < TIMESTAMP '2020-01-31 00:00:01';
----
1

EXPLAIN SELECT n FROM t WHERE day <= DATE '2020-01-31' + INTERVAL '1' MONTH AND price > 1;
---- plan
DATE '2020-02-29'
!CAST

SELECT INTERVAL '3' MONTH = INTERVAL '3 months', '1 year'::interval, INTERVAL 2 DAYS;
----
true|1 year|2 days

SELECT date('2020-01-31'), round(12.345, 1), round(9.99, 1), trunc(15.55, -1);
----
2020-01-31|12.3|10.0|10

-- Precedence.
SELECT 1 + 2 * 3, -2147483648, 7 - 2 - 1, 1 + '2'::int * 2, 'a' || 1 + 1;
----
7|-2147483648|4|5|a2

SELECT NOT 1 = 2 AND NULL IS NULL, 1 = NULL IS NULL, 2 BETWEEN 1 AND 3 AND FALSE, NULL IS NOT TRUE;
----
true|true|false|true

SELECT CASE n WHEN 1 THEN 1 WHEN 2 THEN 2.5 END, nullif(n, 2), (n, code) = (1, 'a') FROM t;
----
1.0|1|true
2.5|NULL|false
NULL|3|false

SELECT substring('abcde' FROM 2 FOR 2), trim(LEADING 'x' FROM 'xxax'), position('c' IN 'abc'), 'Ab' ILIKE 'a_' /* a /* nested */ comment */;
----
bc|ax|3|true

INSERT INTO t (day, n) SELECT '2021-01-01', n + 10 FROM t WHERE n = 1;

SELECT * FROM t WHERE n = 11;
----
11|NULL|NULL|2021-01-01|NULL

SELECT n FROM t WHERE code = 10;
---- error 42804 cannot compare VARCHAR(3) with INTEGER

SELECT n FROM t WHERE '1'::text = n;
---- error 42804 cannot compare VARCHAR with INTEGER

SELECT n FROM t WHERE n = 'x';
---- error 22P02 (line 1, column

SELECT n FROM t WHERE n;
---- error 42804 WHERE needs a BOOLEAN, not INTEGER

SELECT n FROM t UNION SELECT code FROM t;
---- error 42804 UNION cannot combine

SELECT day::int FROM t;
---- error 42846

INSERT INTO t (n, day) VALUES (20, 1);
---- error 42804 column "day" is DATE, but the value is INTEGER (line 1, column 36)

INSERT INTO t (n, code) VALUES (20, 'abcd');
---- error 22001

INSERT INTO t (n, code) VALUES (20);
---- error 42601 fewer values than columns

INSERT INTO t (code) VALUES ('a');
---- error 23502
