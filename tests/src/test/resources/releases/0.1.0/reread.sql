CHECK DATABASE;
> count 0
SELECT * FROM types;
> id INTEGER:Integer | flag BOOLEAN:Boolean | small SMALLINT:Integer | whole INTEGER:Integer | big BIGINT:Long | cents DECIMAL(4,2):BigDecimal | bare DECIMAL(18,3):BigDecimal | wide DECIMAL(38,10):BigDecimal | single REAL:Float | twice DOUBLE:Double | words VARCHAR:String | code VARCHAR:String | day DATE:Date | clock TIME:Time | moment TIMESTAMP:Timestamp
> 1 | true | -32768 | -2147483648 | -9223372036854775808 | -99.99 | -999999999999999.999 | -9999999999999999999999999999.9999999999 | -Infinity | -1.7976931348623157e+308 | '' | a | 0001-01-01 | 00:00:00 | 0001-01-01 00:00:00
> 2 | false | 32767 | 2147483647 | 9223372036854775807 | 99.99 | 999999999999999.999 | 9999999999999999999999999999.9999999999 | NaN | Infinity | it's\na "line" | žluť🦉 | 9999-12-31 | 23:59:59.999999 | 9999-12-31 23:59:59.999999
> 3 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
> 4 | true | 0 | 7 | 1 | 0.05 | 1.500 | 0.0000000001 | 1.25 | 0 | 雪 | abcde | 1582-10-10 | 12:30:00.5 | 1969-12-31 23:59:59.000001
> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | new | NULL | NULL | NULL | NULL
SELECT * FROM logged_types;
> id INTEGER:Integer | flag BOOLEAN:Boolean | small SMALLINT:Integer | whole INTEGER:Integer | big BIGINT:Long | cents DECIMAL(4,2):BigDecimal | bare DECIMAL(18,3):BigDecimal | wide DECIMAL(38,10):BigDecimal | single REAL:Float | twice DOUBLE:Double | words VARCHAR:String | code VARCHAR:String | day DATE:Date | clock TIME:Time | moment TIMESTAMP:Timestamp
> 11 | true | -32768 | -2147483648 | -9223372036854775808 | -99.99 | -999999999999999.999 | -9999999999999999999999999999.9999999999 | -Infinity | -1.7976931348623157e+308 | '' | a | 0001-01-01 | 00:00:00 | 0001-01-01 00:00:00
> 14 | true | 0 | 7 | 1 | 0.05 | 1.500 | 0.0000000001 | 1.25 | 0 | 雪 | abcde | 1582-10-10 | 12:30:00.5 | 1969-12-31 23:59:59.000001
> 2 | false | 32767 | 2147483647 | 9223372036854775807 | 99.99 | 999999999999999.999 | 9999999999999999999999999999.9999999999 | NaN | Infinity | it's\na "line" | žluť🦉 | 9999-12-31 | 23:59:59.999999 | 9999-12-31 23:59:59.999999
> 3 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT * FROM encodings;
> id INTEGER:Integer | constant INTEGER:Integer | runs INTEGER:Integer | no_number INTEGER:Integer | no_text VARCHAR:String | bytes1 INTEGER:Integer | bytes2 INTEGER:Integer | bytes3 INTEGER:Integer | bytes4 INTEGER:Integer | bytes5 BIGINT:Long | bytes6 BIGINT:Long | bytes7 BIGINT:Long | bytes8 BIGINT:Long | bits DOUBLE:Double | flag BOOLEAN:Boolean | narrow DECIMAL(30,2):BigDecimal | halves DECIMAL(38,1):BigDecimal | dictionary VARCHAR:String | plain VARCHAR:String | compressed VARCHAR:String
> 2756 rows, SHA-256 762ad1e29dde6167c4519c34739a0256d46c4375a6ba553ce77ced1f3028ac7b
SELECT id, length(body) AS length, md5(body) AS digest FROM long_values;
> id INTEGER:Integer | length INTEGER:Integer | digest VARCHAR:String
> 1 | 76001 | 799ff64614e318d44def3e54a188f119
SELECT * FROM birds;
> id INTEGER:Integer | name VARCHAR:String | grams DECIMAL(5,1):BigDecimal | ringed DATE:Date
> 1 | wren | 10.0 | 2020-01-31
> 2 | robin | 18.0 | 2021-06-15
> 3 | kite | 950.0 | NULL
> 4 | swift | NULL | 2019-12-01
> 5 | rook | 310.0 | 2022-02-02
SELECT * FROM sightings;
> bird INTEGER:Integer | site VARCHAR:String | seen INTEGER:Integer
> 1 | copse | 1
> 1 | fen | 3
> 2 | copse | 4
> 2 | fen | 2
> 3 | fen | 5
> 5 | moor | 7
SELECT id, signed, label, price, flag, day, due, "Mixed Case", made > '2020-01-01' AS made, luck >= 0 AND luck < 1 AS luck FROM rules;
> id INTEGER:Integer | signed INTEGER:Integer | label VARCHAR:String | price DECIMAL(6,2):BigDecimal | flag BOOLEAN:Boolean | day DATE:Date | due TIMESTAMP:Timestamp | Mixed Case VARCHAR:String | made BOOLEAN:Boolean | luck BOOLEAN:Boolean
> 1 | -9 | it's A | 1.50 | true | 2020-03-01 | 2020-02-29 08:00:00 | 0.5 | true | true
> 2 | 5 | it's A | 1.50 | true | 2020-03-01 | 2020-02-29 08:00:00 | 0.5 | true | true
> 3 | -9 | it's A | 1.50 | true | 2020-03-01 | 2020-02-29 08:00:00 | 0.5 | true | true
> 4 | 2 | it's A | 1.50 | true | 2020-03-01 | 2020-02-29 08:00:00 | 0.5 | true | true
SELECT count(*) AS n, sum(h1 + h2 + h3 + h4 + h5 + h6 + h7 + h8 + h9 + h10 + h11 + h12 + h13 + h14 + h15 + h16 + unchosen) AS total FROM shapes;
> n BIGINT:Long | total BIGINT:Long
> 65 | 13872
SELECT * FROM renamed;
> id INTEGER:Integer | new_name INTEGER:Integer | added_text VARCHAR:String | added_wide DECIMAL(30,0):BigDecimal | added_double DOUBLE:Double | added_null DATE:Date
> 1 | 10 | constant | 100000000000000000000 | 0.5 | NULL
> 2 | 20 | constant | 100000000000000000000 | 0.5 | NULL
> 3 | NULL | constant | 100000000000000000000 | 0.5 | NULL
SELECT * FROM clustered;
> id INTEGER:Integer
> 0
> 1
> 2
> 4
> 5
> 6
> 7
> 8
> 9
SELECT * FROM emptied;
> id INTEGER:Integer
> 8
SELECT * FROM "Never Filled";
> id BIGINT:Long
> 1
> NULL
> NULL
SELECT * FROM replaced;
> age VARCHAR:String
> new
SELECT * FROM dropped;
> column1 INTEGER:Integer | column2 VARCHAR:String
> 1 | one
> 2 | NULL
SELECT * FROM dropped_view;
> n BIGINT:Long
> 4
SELECT * FROM v_joins;
> name VARCHAR:String | site VARCHAR:String | n BIGINT:Long | k INTEGER:Integer | one INTEGER:Integer
> NULL | NULL | NULL | 9 | 1
> kite | fen | 3 | NULL | 1
> robin | copse | 2 | NULL | 1
> robin | fen | 3 | NULL | 1
> rook | moor | 1 | NULL | 1
> wren | copse | 2 | 1 | 1
> wren | fen | 3 | 1 | 1
SHOW HISTOGRAM shapes.h2;
> low INTEGER:Integer | high INTEGER:Integer | rows BIGINT:Long | distinct_values BIGINT:Long | kind VARCHAR:String
> 120 | 120 | 2 | 1 | equi_width
> 2 | 40 | 61 | 17 | equi_width
> 60 | 60 | 2 | 1 | equi_width
SET join_method = 'index';
> count 0
SELECT e.id, e.plain, e.dictionary FROM (VALUES (9), (120), (401), (2048), (4700), (5001), (5002), (6000)) AS k(id) JOIN encodings e USING (id);
> id INTEGER:Integer | plain VARCHAR:String | dictionary VARCHAR:String
> 2048 | 800 | shade 2
> 401 | NULL | NULL
> 4700 | 125c | shade 2
> 5001 | tail | NULL
> 6000 | NULL | NULL
> 9 | 9 | updated
SELECT e.id FROM (VALUES ('the ferry leaves from pier 77'), ('the ferry leaves from pier 4200 ☂'), ('new')) AS k(compressed) JOIN encodings e USING (compressed);
> id INTEGER:Integer
> 401
> 6000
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
> rook | moor | 7
> wren | copse | 1
RESET join_method;
> count 0
INSERT INTO encodings (id) VALUES (6000);
> error 23505
INSERT INTO rules (id) VALUES (14);
> error 23514
