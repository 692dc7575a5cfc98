CHECK DATABASE;
> count 0

-- Tables
SELECT * FROM types;
> id INTEGER:Integer | flag BOOLEAN:Boolean | small SMALLINT:Integer | whole INTEGER:Integer | big BIGINT:Long | cents DECIMAL(4,2):BigDecimal | bare DECIMAL(18,3):BigDecimal | wide DECIMAL(38,10):BigDecimal | single REAL:Float | twice DOUBLE:Double | words VARCHAR:String | code VARCHAR:String | day DATE:Date | clock TIME:Time | moment TIMESTAMP:Timestamp
> 1 | true | -32768 | -2147483648 | -9223372036854775808 | -99.99 | -999999999999999.999 | -9999999999999999999999999999.9999999999 | -Infinity | -1.7976931348623157e+308 | '' | a | 0001-01-01 | 00:00:00 | 0001-01-01 00:00:00
> 2 | false | 32767 | 2147483647 | 9223372036854775807 | 99.99 | 999999999999999.999 | 9999999999999999999999999999.9999999999 | NaN | Infinity | it's\na "line" | žluť🦉 | 9999-12-31 | 23:59:59.999999 | 9999-12-31 23:59:59.999999
> 3 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
> 4 | true | 0 | 7 | 1 | 0.05 | 1.500 | 0.0000000001 | 1.25 | 0 | 雪 | abcde | 1582-10-10 | 12:30:00.5 | 1969-12-31 23:59:59.000001
SELECT * FROM logged_types;
> id INTEGER:Integer | flag BOOLEAN:Boolean | small SMALLINT:Integer | whole INTEGER:Integer | big BIGINT:Long | cents DECIMAL(4,2):BigDecimal | bare DECIMAL(18,3):BigDecimal | wide DECIMAL(38,10):BigDecimal | single REAL:Float | twice DOUBLE:Double | words VARCHAR:String | code VARCHAR:String | day DATE:Date | clock TIME:Time | moment TIMESTAMP:Timestamp
> 1 | true | -32768 | -2147483648 | -9223372036854775808 | -99.99 | -999999999999999.999 | -9999999999999999999999999999.9999999999 | -Infinity | -1.7976931348623157e+308 | '' | a | 0001-01-01 | 00:00:00 | 0001-01-01 00:00:00
> 2 | false | 32767 | 2147483647 | 9223372036854775807 | 99.99 | 999999999999999.999 | 9999999999999999999999999999.9999999999 | NaN | Infinity | it's\na "line" | žluť🦉 | 9999-12-31 | 23:59:59.999999 | 9999-12-31 23:59:59.999999
> 3 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
> 4 | true | 0 | 7 | 1 | 0.05 | 1.500 | 0.0000000001 | 1.25 | 0 | 雪 | abcde | 1582-10-10 | 12:30:00.5 | 1969-12-31 23:59:59.000001
SELECT * FROM encodings;
> id INTEGER:Integer | constant INTEGER:Integer | runs INTEGER:Integer | no_number INTEGER:Integer | no_text VARCHAR:String | bytes1 INTEGER:Integer | bytes2 INTEGER:Integer | bytes3 INTEGER:Integer | bytes4 INTEGER:Integer | bytes5 BIGINT:Long | bytes6 BIGINT:Long | bytes7 BIGINT:Long | bytes8 BIGINT:Long | bits DOUBLE:Double | flag BOOLEAN:Boolean | narrow DECIMAL(30,2):BigDecimal | halves DECIMAL(38,1):BigDecimal | dictionary VARCHAR:String | plain VARCHAR:String | compressed VARCHAR:String
> 4653 rows, SHA-256 e2870bf537097c074fac07bc3f86a6d1d3d73d34f9f0e8a468ec429b8c97bb25
SELECT id, length(body) AS length, md5(body) AS digest FROM long_values;
> id INTEGER:Integer | length INTEGER:Integer | digest VARCHAR:String
> 1 | 76000 | 664e9fba344110e491dbc366c79c5865
SELECT * FROM birds;
> id INTEGER:Integer | name VARCHAR:String | grams DECIMAL(5,1):BigDecimal | ringed DATE:Date
> 1 | wren | 9.5 | 2020-01-31
> 2 | robin | 18.0 | 2021-06-15
> 3 | kite | 950.0 | NULL
> 4 | swift | NULL | 2019-12-01
SELECT * FROM sightings;
> bird INTEGER:Integer | site VARCHAR:String | seen INTEGER:Integer
> 1 | copse | 1
> 1 | fen | 3
> 2 | copse | 4
> 2 | fen | 2
> 3 | fen | 5
SELECT id, signed, label, price, flag, day, due, "Mixed Case", made > '2020-01-01' AS made, luck >= 0 AND luck < 1 AS luck FROM rules;
> id INTEGER:Integer | signed INTEGER:Integer | label VARCHAR:String | price DECIMAL(6,2):BigDecimal | flag BOOLEAN:Boolean | day DATE:Date | due TIMESTAMP:Timestamp | Mixed Case VARCHAR:String | made BOOLEAN:Boolean | luck BOOLEAN:Boolean
> 1 | -9 | it's A | 1.50 | true | 2020-03-01 | 2020-02-29 08:00:00 | 0.5 | true | true
> 2 | 5 | it's A | 1.50 | true | 2020-03-01 | 2020-02-29 08:00:00 | 0.5 | true | true
SELECT count(*) AS n, sum(h1 + h2 + h3 + h4 + h5 + h6 + h7 + h8 + h9 + h10 + h11 + h12 + h13 + h14 + h15 + h16 + unchosen) AS total FROM shapes;
> n BIGINT:Long | total BIGINT:Long
> 60 | 9214
SELECT * FROM renamed;
> id INTEGER:Integer | new_name INTEGER:Integer | added_text VARCHAR:String | added_wide DECIMAL(30,0):BigDecimal | added_double DOUBLE:Double | added_null DATE:Date
> 1 | 10 | constant | 100000000000000000000 | 0.5 | NULL
> 2 | 20 | constant | 100000000000000000000 | 0.5 | NULL
SELECT * FROM clustered;
> id INTEGER:Integer
> 0
> 1
> 2
> 3
> 4
> 5
> 6
> 7
> 8
> 9
SELECT * FROM emptied;
> id INTEGER:Integer
SELECT * FROM "Never Filled";
> id BIGINT:Long
SELECT * FROM replaced;
> age VARCHAR:String
> new
SELECT * FROM shapes;
> h1 INTEGER:Integer | h2 INTEGER:Integer | h3 INTEGER:Integer | h4 INTEGER:Integer | h5 INTEGER:Integer | h6 INTEGER:Integer | h7 INTEGER:Integer | h8 INTEGER:Integer | h9 INTEGER:Integer | h10 INTEGER:Integer | h11 INTEGER:Integer | h12 INTEGER:Integer | h13 INTEGER:Integer | h14 INTEGER:Integer | h15 INTEGER:Integer | h16 INTEGER:Integer | word VARCHAR:String | unchosen INTEGER:Integer
> 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | w10 | 10
> 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | 10 | w10 | 10
> 12 | 12 | 12 | 12 | 12 | 12 | 12 | 12 | 12 | 12 | 12 | 12 | 12 | 12 | 12 | 12 | w12 | 12
> 120 | 120 | 120 | 120 | 120 | 120 | 120 | 120 | 120 | 120 | 120 | 120 | 120 | 120 | 120 | 120 | w120 | 120
> 13 | 13 | 13 | 13 | 13 | 13 | 13 | 13 | 13 | 13 | 13 | 13 | 13 | 13 | 13 | 13 | w13 | 13
> 15 | 15 | 15 | 15 | 15 | 15 | 15 | 15 | 15 | 15 | 15 | 15 | 15 | 15 | 15 | 15 | w15 | 15
> 17 | 17 | 17 | 17 | 17 | 17 | 17 | 17 | 17 | 17 | 17 | 17 | 17 | 17 | 17 | 17 | w17 | 17
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | w2 | 2
> 20 | 20 | 20 | 20 | 20 | 20 | 20 | 20 | 20 | 20 | 20 | 20 | 20 | 20 | 20 | 20 | w20 | 20
> 24 | 24 | 24 | 24 | 24 | 24 | 24 | 24 | 24 | 24 | 24 | 24 | 24 | 24 | 24 | 24 | w24 | 24
> 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | w3 | 3
> 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | w3 | 3
> 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | w3 | 3
> 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | w3 | 3
> 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | w3 | 3
> 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | w3 | 3
> 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | w3 | 3
> 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | w3 | 3
> 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | w3 | 3
> 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | 3 | w3 | 3
> 30 | 30 | 30 | 30 | 30 | 30 | 30 | 30 | 30 | 30 | 30 | 30 | 30 | 30 | 30 | 30 | w30 | 30
> 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | w4 | 4
> 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | w4 | 4
> 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | w4 | 4
> 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | w4 | 4
> 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | w4 | 4
> 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | 4 | w4 | 4
> 40 | 40 | 40 | 40 | 40 | 40 | 40 | 40 | 40 | 40 | 40 | 40 | 40 | 40 | 40 | 40 | w40 | 40
> 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | w5 | 5
> 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | w5 | 5
> 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | w5 | 5
> 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | 5 | w5 | 5
> 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | w6 | 6
> 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | w6 | 6
> 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | 6 | w6 | 6
> 60 | 60 | 60 | 60 | 60 | 60 | 60 | 60 | 60 | 60 | 60 | 60 | 60 | 60 | 60 | 60 | w60 | 60
> 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | w7 | 7
> 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | 7 | w7 | 7
> 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | w8 | 8
> 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | 8 | w8 | 8
> 9 | 9 | 9 | 9 | 9 | 9 | 9 | 9 | 9 | 9 | 9 | 9 | 9 | 9 | 9 | 9 | w9 | 9
SELECT id FROM encodings WHERE bytes8 > 0 AND halves < 0 AND dictionary = 'shade 2' AND compressed LIKE '%pier 2_0_';
> id INTEGER:Integer
> 2006
> 2102
> 2300
> 2402
> 2600
> 2708
> 2906

-- Indexes
SET join_method = 'index';
> count 0
SELECT e.id, e.plain, e.dictionary FROM (VALUES (9), (120), (401), (2048), (4700), (5001), (5002), (6000)) AS k(id) JOIN encodings e USING (id);
> id INTEGER:Integer | plain VARCHAR:String | dictionary VARCHAR:String
> 2048 | 800 | shade 2
> 4700 | 125c | shade 2
> 5001 | tail | NULL
> 9 | 9 | updated
SELECT e.id FROM (VALUES ('the ferry leaves from pier 77'), ('the ferry leaves from pier 4200 ☂'), ('new')) AS k(compressed) JOIN encodings e USING (compressed);
> id INTEGER:Integer
> 4200
> 77
SELECT t.id FROM logged_types l JOIN types t USING (flag, small, big, cents, wide, single, twice, words, day, clock, moment);
> id INTEGER:Integer
> 1
> 2
> 4
SELECT b.name, s.site, c.id FROM birds b JOIN sightings s ON s.bird = b.id JOIN clustered c ON c.id = s.seen;
> name VARCHAR:String | site VARCHAR:String | id INTEGER:Integer
> kite | fen | 5
> robin | copse | 4
> robin | fen | 2
> wren | copse | 1
> wren | fen | 3
RESET join_method;
> count 0

-- Views
SELECT * FROM v_names;
> Bird Id INTEGER:Integer | select VARCHAR:String
> 1 | wren
> 3 | kite
> 4 | swift
SELECT * FROM v_star;
> id INTEGER:Integer | name VARCHAR:String | grams DECIMAL(5,1):BigDecimal | ringed DATE:Date
> 1 | wren | 9.5 | 2020-01-31
> 2 | robin | 18.0 | 2021-06-15
> 3 | kite | 950.0 | NULL
> 4 | swift | NULL | 2019-12-01
SELECT * FROM v_nested;
> Bird Id INTEGER:Integer | select VARCHAR:String | value DECIMAL(5,1):BigDecimal
> 1 | wren | 9.5
> 3 | kite | 950.0
> 4 | swift | NULL
SELECT * FROM v_literals;
> a INTEGER:Integer | b DECIMAL(1,1):BigDecimal | c DOUBLE:Double | d DOUBLE:Double | e BIGINT:Long | f VARCHAR:String | g VARCHAR:String | h VARCHAR:String | i DATE:Date | j TIME:Time | k TIMESTAMP:Timestamp | l BOOLEAN:Boolean | m INTEGER:Integer | quoted VARCHAR:String | n INTEGER:Integer
> 1 | 0.5 | 100 | 0.25 | 3000000000 | o'clock | a\bAé | back\slash | 2021-02-03 | 04:05:06 | 2021-02-03 04:05:06.7 | true | NULL | x | 1
SELECT * FROM v_operators;
> id INTEGER:Integer | a DOUBLE:Double | b INTEGER:Integer | c VARCHAR:String | d BOOLEAN:Boolean | e BOOLEAN:Boolean | f BOOLEAN:Boolean | g BOOLEAN:Boolean | h BOOLEAN:Boolean | i BOOLEAN:Boolean | j BOOLEAN:Boolean | k BOOLEAN:Boolean | l BOOLEAN:Boolean | m INTEGER:Integer | n BOOLEAN:Boolean
> 1 | 1 | 0 | wren-1 | true | true | true | true | false | true | true | false | true | -1 | false
> 2 | 4 | 2 | robin-2 | false | false | NULL | true | true | false | true | true | true | -2 | false
> 3 | 9 | -1 | kite-3 | false | false | true | true | true | false | false | false | true | -3 | false
> 4 | 16 | 1 | swift-4 | true | true | NULL | false | true | true | false | false | true | -4 | true
SELECT * FROM v_patterns;
> a BOOLEAN:Boolean | b BOOLEAN:Boolean | c BOOLEAN:Boolean | d BOOLEAN:Boolean | e BOOLEAN:Boolean | f BOOLEAN:Boolean | g BOOLEAN:Boolean | h BOOLEAN:Boolean
> false | false | false | false | true | true | true | true
> false | true | false | false | false | false | true | true
> false | true | false | true | false | false | false | false
> true | true | false | true | false | true | false | true
SELECT * FROM v_special_calls;
> a VARCHAR:String | b VARCHAR:String | c VARCHAR:String | d VARCHAR:String | e INTEGER:Integer | f VARCHAR:String | g DOUBLE:Double | h VARCHAR:String | i VARCHAR:String | j TIMESTAMP:Timestamp | k BOOLEAN:Boolean | l BOOLEAN:Boolean
> it | it | kite | x | 4 | k*te | NULL | ki | e | NULL | NULL | NULL
> ob | ob | robi | x | 0 | r*bin | 2021 | ro | n | 2021-06-17 00:00:00 | true | true
> re | en | wre | x | 3 | w*en | 2020 | wr | n | 2020-02-01 00:00:00 | true | true
> wi | if | swift | x | 0 | s*ift | 2019 | sw | t | 2019-12-05 00:00:00 | true | true
SELECT * FROM v_casts;
> a DOUBLE:Double | b SMALLINT:Integer | c BIGINT:Long | d INTEGER:Integer | e DECIMAL(6,2):BigDecimal | f VARCHAR:String | g TIMESTAMP:Timestamp | h REAL:Float | i BOOLEAN:Boolean | j VARCHAR:String | k TIMESTAMP:Timestamp | l DECIMAL(3,0):BigDecimal
> 1 | 1 | 1 | NULL | 9.50 | wren | 2020-01-31 00:00:00 | 1 | true | 1 | 2020-01-31 00:00:00 | 1
> 2 | 2 | 2 | NULL | 18.00 | robin | 2021-06-15 00:00:00 | 2 | true | 2 | 2021-06-15 00:00:00 | 2
> 3 | 3 | 3 | NULL | 950.00 | kite | NULL | 3 | true | 3 | NULL | 3
> 4 | 4 | 4 | NULL | NULL | swift | 2019-12-01 00:00:00 | 4 | true | 4 | 2019-12-01 00:00:00 | 4
SELECT * FROM v_choices;
> a VARCHAR:String | b VARCHAR:String | c DECIMAL(11,1):BigDecimal | d INTEGER:Integer | e INTEGER:Integer
> NULL | large | 950.0 | 3 | 3
> NULL | small | 0.0 | 4 | 4
> one | small | 9.5 | 1 | 2
> two | small | 18.0 | NULL | 2
SELECT * FROM v_intervals;
> a TIMESTAMP:Timestamp | b TIMESTAMP:Timestamp | c TIMESTAMP:Timestamp | d TIMESTAMP:Timestamp | e TIMESTAMP:Timestamp
> 2021-02-01 00:00:00 | 2019-11-28 00:00:00 | 2019-12-01 01:30:00 | 2020-04-01 00:00:00 | 2021-12-01 00:00:00
> 2021-03-31 00:00:00 | 2020-01-28 00:00:00 | 2020-01-31 01:30:00 | 2020-02-29 00:00:00 | 2022-01-31 00:00:00
> 2022-08-15 00:00:00 | 2021-06-12 00:00:00 | 2021-06-15 01:30:00 | 2021-08-15 00:00:00 | 2023-06-15 00:00:00
> NULL | NULL | NULL | NULL | NULL
SELECT * FROM v_joins;
> name VARCHAR:String | site VARCHAR:String | n BIGINT:Long | k INTEGER:Integer | one INTEGER:Integer
> NULL | NULL | NULL | 9 | 1
> kite | fen | 3 | NULL | 1
> robin | copse | 2 | NULL | 1
> robin | fen | 3 | NULL | 1
> wren | copse | 2 | 1 | 1
> wren | fen | 3 | 1 | 1
SELECT * FROM v_using;
> site VARCHAR:String | bird INTEGER:Integer | name VARCHAR:String | seen INTEGER:Integer
> fen | 1 | wren | 3
> fen | 2 | robin | 2
> fen | 3 | kite | 5
> moor | NULL | NULL | NULL
SELECT * FROM v_aliases;
> year INTEGER:Integer | user VARCHAR:String | order INTEGER:Integer | text VARCHAR:String
> 1 | copse | 1 | wren
> 1 | fen | 1 | wren
> 2 | copse | 2 | robin
> 2 | fen | 2 | robin
> 3 | fen | 3 | kite
SELECT * FROM v_subqueries;
> id INTEGER:Integer | a INTEGER:Integer | b BOOLEAN:Boolean | c BOOLEAN:Boolean | d BOOLEAN:Boolean | e BOOLEAN:Boolean | f BOOLEAN:Boolean
> 1 | 3 | true | false | false | true | true
> 2 | 4 | true | false | false | true | true
> 3 | 5 | true | false | false | true | true
> 4 | NULL | false | true | true | true | false
SELECT * FROM v_groups;
> site VARCHAR:String | bird INTEGER:Integer | g INTEGER:Integer | a BIGINT:Long | b BIGINT:Long | c VARCHAR:String | d INTEGER:Integer
> NULL | 1 | 2 | 2 | 3 | 3+1 | 1
> NULL | 2 | 2 | 2 | 6 | 4+2 | 2
> NULL | 3 | 2 | 1 | 5 | 5 | 5
> NULL | NULL | 3 | 5 | 14 | 5+4+3+2+1 | 3
> copse | 1 | 0 | 1 | NULL | 1 | 1
> copse | 2 | 0 | 1 | 4 | 4 | 4
> copse | NULL | 1 | 2 | 4 | 4+1 | 1
> fen | 1 | 0 | 1 | 3 | 3 | 3
> fen | 2 | 0 | 1 | 2 | 2 | 2
> fen | 3 | 0 | 1 | 5 | 5 | 5
> fen | NULL | 1 | 3 | 10 | 5+3+2 | 3
SELECT * FROM v_by_key;
> id INTEGER:Integer | name VARCHAR:String | count BIGINT:Long
> 1 | wren | 1
> 2 | robin | 1
> 3 | kite | 1
> 4 | swift | 1
SELECT * FROM v_windows;
> bird INTEGER:Integer | site VARCHAR:String | a BIGINT:Long | b BIGINT:Long | c BIGINT:Long | d INTEGER:Integer | e INTEGER:Integer
> 1 | copse | 2 | 5 | 5 | 1 | 4
> 1 | fen | 2 | 8 | 4 | 1 | 5
> 2 | copse | 1 | 4 | 3 | 1 | 0
> 3 | fen | 1 | 5 | 2 | 2 | 0
SELECT * FROM v_with;
> i INTEGER:Integer
> 2
> 4
SELECT * FROM v_limits;
> site VARCHAR:String | seen INTEGER:Integer
> fen | 5
> robin | 2
> wren | 1
SELECT * FROM v_tails;
> k INTEGER:Integer | b101 INTEGER:Integer | _2 DECIMAL(3,1):BigDecimal | ?column? INTEGER:Integer
> 5 | 0 | 12.1 | 1
> 5 | 0 | 12.1 | 1
SELECT * FROM v_join_words;
> name VARCHAR:String
> kite
> robin
> robin
> wren
> wren
SELECT * FROM v_values;
> column1 INTEGER:Integer | column2 VARCHAR:String
> 1 | one
> 2 | NULL
SELECT * FROM v_unnamed;
> ?column? INTEGER:Integer | upper VARCHAR:String | grams INTEGER:Integer | ringed DATE:Date
> 2 | WREN | 10 | 2020-01-31
> 3 | ROBIN | 18 | 2021-06-15
> 4 | KITE | 950 | NULL
> 5 | SWIFT | NULL | 2019-12-01

-- Definitions
SELECT table_name, table_type FROM information_schema.tables WHERE table_schema = 'public';
> table_name VARCHAR:String | table_type VARCHAR:String
> Never Filled | BASE TABLE
> birds | BASE TABLE
> clustered | BASE TABLE
> emptied | BASE TABLE
> encodings | BASE TABLE
> logged_types | BASE TABLE
> long_values | BASE TABLE
> renamed | BASE TABLE
> replaced | VIEW
> rules | BASE TABLE
> shapes | BASE TABLE
> sightings | BASE TABLE
> types | BASE TABLE
> v_aliases | VIEW
> v_by_key | VIEW
> v_casts | VIEW
> v_choices | VIEW
> v_groups | VIEW
> v_intervals | VIEW
> v_join_words | VIEW
> v_joins | VIEW
> v_limits | VIEW
> v_literals | VIEW
> v_names | VIEW
> v_nested | VIEW
> v_operators | VIEW
> v_patterns | VIEW
> v_special_calls | VIEW
> v_star | VIEW
> v_subqueries | VIEW
> v_tails | VIEW
> v_unnamed | VIEW
> v_using | VIEW
> v_values | VIEW
> v_windows | VIEW
> v_with | VIEW
SELECT table_name, column_name, ordinal_position, data_type, is_nullable, character_maximum_length, numeric_precision, numeric_scale
FROM information_schema.columns WHERE table_schema = 'public';
> table_name VARCHAR:String | column_name VARCHAR:String | ordinal_position INTEGER:Integer | data_type VARCHAR:String | is_nullable VARCHAR:String | character_maximum_length INTEGER:Integer | numeric_precision INTEGER:Integer | numeric_scale INTEGER:Integer
> 229 rows, SHA-256 c58c331a8da68cbd537d0208910807f7a8ff950c5502b9c1abf7d0cc680533ff
SELECT table_name, column_name, column_default FROM information_schema.columns WHERE column_default IS NOT NULL;
> table_name VARCHAR:String | column_name VARCHAR:String | column_default VARCHAR:String
> renamed | added_double | 0.5
> renamed | added_text | 'constant'
> renamed | added_wide | 100000000000000000000
> rules | Mixed Case | CAST(.5 AS text)
> rules | day | DATE '2020-02-28' + 2
> rules | due | TIMESTAMP '2020-01-31 08:00' + INTERVAL '1' MONTH
> rules | flag | (1 < 2)
> rules | label | 'it''s ' || upper(E'\x61')
> rules | luck | random()
> rules | made | current_timestamp
> rules | price | '1.5'::numeric(3,1)
> rules | signed | -3 * (2 + 1)
SELECT table_name, constraint_name, constraint_type FROM information_schema.table_constraints;
> table_name VARCHAR:String | constraint_name VARCHAR:String | constraint_type VARCHAR:String
> Never Filled | Never Filled_id_key | UNIQUE
> birds | birds_grams_check | CHECK
> birds | birds_name_key | UNIQUE
> birds | birds_pkey | PRIMARY KEY
> encodings | encodings_id | UNIQUE
> logged_types | logged_types_pkey | PRIMARY KEY
> renamed | altered_old_name_check | CHECK
> renamed | altered_pkey | PRIMARY KEY
> rules | Odd Name | CHECK
> rules | rules_check | CHECK
> rules | rules_day_check | CHECK
> rules | rules_id_check | CHECK
> rules | rules_label_check | CHECK
> rules | rules_mixed case_check | CHECK
> rules | rules_price_check | CHECK
> sightings | one_per_site | PRIMARY KEY
> sightings | sightings_site_seen_key | UNIQUE
> types | types_pkey | PRIMARY KEY
SELECT constraint_name, column_name, ordinal_position FROM information_schema.key_column_usage;
> constraint_name VARCHAR:String | column_name VARCHAR:String | ordinal_position INTEGER:Integer
> Never Filled_id_key | id | 1
> altered_pkey | id | 1
> birds_name_key | name | 1
> birds_pkey | id | 1
> encodings_id | id | 1
> logged_types_pkey | id | 1
> one_per_site | bird | 1
> one_per_site | site | 2
> sightings_site_seen_key | seen | 2
> sightings_site_seen_key | site | 1
> types_pkey | id | 1

-- Statistics
SHOW HISTOGRAM shapes.h1;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 2 | 120 | 60 | 19 | trivial
SHOW HISTOGRAM shapes.h2;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 120 | 120 | 1 | 1 | equi_width
> 2 | 40 | 58 | 17 | equi_width
> 60 | 60 | 1 | 1 | equi_width
SHOW HISTOGRAM shapes.h3;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 2 | 2 | 20 | 1 | equi_depth
> 3 | 5 | 20 | 3 | equi_depth
> 6 | 120 | 20 | 15 | equi_depth
SHOW HISTOGRAM shapes.h4;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 2 | 2 | 20 | 1 | maxdiff(V,F)
> 3 | 3 | 10 | 1 | maxdiff(V,F)
> 4 | 120 | 30 | 17 | maxdiff(V,F)
SHOW HISTOGRAM shapes.h5;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 2 | 30 | 57 | 16 | maxdiff(V,A)
> 40 | 40 | 1 | 1 | maxdiff(V,A)
> 60 | 120 | 2 | 2 | maxdiff(V,A)
SHOW HISTOGRAM shapes.h6;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 2 | 2 | 20 | 1 | v_optimal(V,F)
> 3 | 4 | 16 | 2 | v_optimal(V,F)
> 5 | 120 | 24 | 16 | v_optimal(V,F)
SHOW HISTOGRAM shapes.h7;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 2 | 2 | 20 | 1 | v_optimal(V,A)
> 3 | 40 | 38 | 16 | v_optimal(V,A)
> 60 | 120 | 2 | 2 | v_optimal(V,A)
SHOW HISTOGRAM shapes.h8;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 10 | 120 | 12 | 11 | v_optimal(V,C)
> 2 | 3 | 30 | 2 | v_optimal(V,C)
> 4 | 9 | 18 | 6 | v_optimal(V,C)
SHOW HISTOGRAM shapes.h9;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 2 | 2 | 20 | 1 | v_optimal(F,F)
> 3 | 4 | 16 | 2 | v_optimal(F,F)
> 5 | 120 | 24 | 16 | v_optimal(F,F)
SHOW HISTOGRAM shapes.h10;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 2 | 40 | 21 | 2 | v_optimal(A,A)
> 3 | 30 | 37 | 15 | v_optimal(A,A)
> 60 | 120 | 2 | 2 | v_optimal(A,A)
SHOW HISTOGRAM shapes.h11;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 2 | 2 | 20 | 1 | compressed(V,F)
> 3 | 5 | 20 | 3 | compressed(V,F)
> 6 | 120 | 20 | 15 | compressed(V,F)
SHOW HISTOGRAM shapes.h12;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 120 | 120 | 1 | 1 | compressed(V,A)
> 2 | 30 | 57 | 16 | compressed(V,A)
> 40 | 60 | 2 | 2 | compressed(V,A)
SHOW HISTOGRAM shapes.h13;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 2 | 5 | 40 | 4 | spline(V,C)
> 20 | 120 | 6 | 6 | spline(V,C)
> 6 | 17 | 14 | 9 | spline(V,C)
SHOW HISTOGRAM shapes.h14;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 2 | 2 | 20 | 1 | v_optimal_end_biased(F,F)
> 3 | 3 | 10 | 1 | v_optimal_end_biased(F,F)
> 4 | 120 | 30 | 17 | v_optimal_end_biased(F,F)
SHOW HISTOGRAM shapes.h15;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 120 | 120 | 1 | 1 | v_optimal_end_biased(A,A)
> 2 | 40 | 58 | 17 | v_optimal_end_biased(A,A)
> 60 | 60 | 1 | 1 | v_optimal_end_biased(A,A)
SHOW HISTOGRAM shapes.h16;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 2 | 2 | 20 | 1 | high_biased
> 3 | 3 | 10 | 1 | high_biased
> 4 | 120 | 30 | 17 | high_biased
SHOW HISTOGRAM shapes.word;
> low VARCHAR:String | high VARCHAR:String | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> w10 | w3 | 39 | 10 | equi_depth
> w30 | w9 | 21 | 9 | equi_depth
SHOW HISTOGRAM shapes.unchosen;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 10 | 10 | 2 | 1 | frequent value
> 12 | 12 | 1 | 1 | frequent value
> 120 | 120 | 1 | 1 | frequent value
> 13 | 13 | 1 | 1 | frequent value
> 15 | 15 | 1 | 1 | frequent value
> 17 | 17 | 1 | 1 | frequent value
> 2 | 2 | 20 | 1 | frequent value
> 20 | 20 | 1 | 1 | frequent value
> 24 | 24 | 1 | 1 | frequent value
> 3 | 3 | 10 | 1 | frequent value
> 30 | 30 | 1 | 1 | frequent value
> 4 | 4 | 6 | 1 | frequent value
> 40 | 40 | 1 | 1 | frequent value
> 5 | 5 | 4 | 1 | frequent value
> 6 | 6 | 3 | 1 | frequent value
> 60 | 60 | 1 | 1 | frequent value
> 7 | 7 | 2 | 1 | frequent value
> 8 | 8 | 2 | 1 | frequent value
> 9 | 9 | 1 | 1 | frequent value
SHOW HISTOGRAM clustered.id;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 0 | 4 | 5 | 5 | equi_width
> 5 | 9 | 5 | 5 | equi_width
