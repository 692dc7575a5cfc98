-- JSON keeps its text, and JSONB has a normal form.
SELECT '{"b":1,  "a":2e1, "b":3}'::json, '{"b":1,  "aa":2e1, "b":3, "":[ ], "é":{ }, "z":0}'::jsonb;
----
{"b":1,  "a":2e1, "b":3}|{"": [], "b": 3, "z": 0, "aa": 20, "é": {}}

SELECT '[1.50, -0, -0.0, 0e5, 1e2, 1.5e-3, 12.340e1, 0.001E+2, -1e-2, 100e-2, 123456789012345678901234567890123456789012.5]'::jsonb;
----
[1.50, 0, 0.0, 0, 100, 0.0015, 123.40, 0.1, -0.01, 1.00, 123456789012345678901234567890123456789012.5]

SELECT '"\u00e9\/\ud83d\ude00\u0001\b\"\\"'::jsonb, '"\u00e9\/"'::json, ' true '::jsonb, '"\u0000"'::json;
----
"é/😀\u0001\b\"\\"|"\u00e9\/"|true|"\u0000"

SELECT '{"a":1,}'::json;
---- error 22P02

SELECT '[1 2]'::jsonb;
---- error 22P02

SELECT ''::json;
---- error 22P02

SELECT '01'::json;
---- error 22P02

SELECT '1.'::json;
---- error 22P02

SELECT 'NaN'::jsonb;
---- error 22P02

SELECT '"\x"'::json;
---- error 22P02

SELECT '"\ud83d"'::jsonb;
---- error 22P02

SELECT '"\u0000"'::jsonb;
---- error 22P05

SELECT '1e200000'::jsonb;
---- error 22003

-- Equality and order.
CREATE TABLE vals (n INTEGER, v JSONB);

INSERT INTO vals VALUES (1, '1'), (2, '1.0'), (3, '1.00'), (4, '10'), (5, '9'), (6, '"a"'), (7, '"a\""'), (8, '"a#"'), (9, 'null'), (10, '[]'), (11, '[[]]'), (12, '[null]'), (13, '[0, 0]'), (14, '{}'), (15, '{"b": 1, "aa": 2.0}'), (16, '{"aa": 2, "b": 1}'), (17, 'false'), (18, '-0.5'), (19, '-0.55'), (20, '0.0'), (21, NULL), (22, '{"c": 1, "d": 1}');

SELECT string_agg(n::text, ' ' ORDER BY v, n), count(DISTINCT v) FROM vals;
----
10 9 6 7 8 19 18 20 1 2 3 5 4 17 12 11 13 14 15 16 22 21|18

SELECT min(n), count(*) FROM vals GROUP BY v HAVING count(*) > 1 ORDER BY 1;
----
1|3
15|2

SELECT count(*) FROM vals a JOIN vals b ON a.v = b.v;
----
29

SELECT v FROM vals WHERE v = '1.000' OR v IN ('9.0', '"a"') ORDER BY n;
----
1
1.0
1.00
9
"a"

SELECT a.v, b.v FROM vals a JOIN vals b ON a.v = b.v WHERE a.n = 2 ORDER BY b.n;
----
1.0|1
1.0|1.0
1.0|1.00

CREATE UNIQUE INDEX vals_v ON vals (v);
---- error 23505

CREATE INDEX vals_v ON vals (v);

SELECT v::text FROM vals WHERE v = '1' ORDER BY n;
----
1
1.0
1.00

-- Casts.
SELECT '2.5'::jsonb::int, '2.50'::jsonb::numeric(5,1), '1e2'::jsonb::float8, 'true'::jsonb::boolean, '{"b":1,"a":2}'::json::jsonb::json::text;
----
3|2.5|100|true|{"a": 2, "b": 1}

SELECT '"1"'::jsonb::int;
---- error 22023

SELECT '1e10'::jsonb::int;
---- error 22003

-- Extraction.
CREATE TABLE docs (n INTEGER, j JSON, b JSONB);

INSERT INTO docs (n, j) VALUES (1, '{"a": {"b": [10, "x\ty", null, {"c": 1.50}]}, "k\u0065y": "}\"]", "d": 1, "d": 2, "$": 3}'), (2, ' [1, [2,3], "a", {"a":null}] '), (3, '"a"'), (4, '12'), (5, 'null'), (6, NULL), (7, '{}'), (8, '[]');

UPDATE docs SET b = j;

SELECT j -> 'a', j ->> 'key', j -> 'd', j -> '$', j -> 1, j ->> -2, j -> 0, j -> 9 FROM docs ORDER BY n;
----
{"b": [10, "x\ty", null, {"c": 1.50}]}|}"]|2|3|NULL|NULL|NULL|NULL
NULL|NULL|NULL|NULL|[2,3]|a|1|NULL
NULL|NULL|NULL|NULL|NULL|NULL|NULL|NULL
NULL|NULL|NULL|NULL|NULL|NULL|NULL|NULL
NULL|NULL|NULL|NULL|NULL|NULL|NULL|NULL
NULL|NULL|NULL|NULL|NULL|NULL|NULL|NULL
NULL|NULL|NULL|NULL|NULL|NULL|NULL|NULL
NULL|NULL|NULL|NULL|NULL|NULL|NULL|NULL

SELECT b -> 'a' -> 'b' -> 2, b -> 'a' -> 'b' ->> 2, b ->> 'key', b -> 1, b ->> -2, b -> 0 FROM docs ORDER BY n;
----
null|NULL|}"]|NULL|NULL|NULL
NULL|NULL|NULL|[2, 3]|a|1
NULL|NULL|NULL|NULL|NULL|"a"
NULL|NULL|NULL|NULL|NULL|12
NULL|NULL|NULL|NULL|NULL|null
NULL|NULL|NULL|NULL|NULL|NULL
NULL|NULL|NULL|NULL|NULL|NULL
NULL|NULL|NULL|NULL|NULL|NULL

SELECT j #> '{a,b,-1}', b #>> '{a,b,3,c}', j #>> '{}', b #> '{1,0}', b #> '{a,NULL}', b #> '{x}' FROM docs WHERE n <> 2 ORDER BY n;
----
{"c": 1.50}|1.50|{"a": {"b": [10, "x\ty", null, {"c": 1.50}]}, "k\u0065y": "}\"]", "d": 1, "d": 2, "$": 3}|NULL|NULL|NULL
NULL|NULL|a|NULL|NULL|NULL
NULL|NULL|12|NULL|NULL|NULL
NULL|NULL|NULL|NULL|NULL|NULL
NULL|NULL|NULL|NULL|NULL|NULL
NULL|NULL|{}|NULL|NULL|NULL
NULL|NULL|[]|NULL|NULL|NULL

SELECT json_extract_path(j, 'a', 'b', '0'), jsonb_extract_path_text(b, '1', '1'), json_typeof(j), jsonb_typeof(b -> 'a') FROM docs ORDER BY n;
----
10|NULL|object|object
NULL|3|array|NULL
NULL|NULL|string|NULL
NULL|NULL|number|NULL
NULL|NULL|null|NULL
NULL|NULL|NULL|NULL
NULL|NULL|object|NULL
NULL|NULL|array|NULL

SELECT json_array_length(j), jsonb_array_length(b) FROM docs WHERE n IN (2, 6, 8) ORDER BY n;
----
4|4
NULL|NULL
0|0

SELECT jsonb_array_length(b) FROM docs;
---- error 22023

-- Containment and existence.
SELECT b @> '{"a": {"b": [{"c": 1.5}, 10]}}', b @> '"a"', b @> '[[3]]', b @> '[3]', b @> '{}', b @> '[]', b <@ '["a", 12.0]', b @> '{"a": {"b": 10}}' FROM docs ORDER BY n;
----
true|false|false|false|true|false|false|false
false|true|true|false|false|true|false|false
false|true|false|false|false|false|true|false
false|false|false|false|false|false|true|false
false|false|false|false|false|false|false|false
NULL|NULL|NULL|NULL|NULL|NULL|NULL|NULL
false|false|false|false|true|false|false|false
false|false|false|false|false|true|true|false

SELECT b ? 'a', jsonb_exists(b, 'key'), b ?| '{z,d}', b ?& '{a,d}', b ?& '{}', b ?& '{a,NULL}' FROM docs ORDER BY n;
----
true|true|true|true|true|true
true|false|false|false|true|true
true|false|false|false|true|true
false|false|false|false|true|false
false|false|false|false|true|false
NULL|NULL|NULL|NULL|NULL|NULL
false|false|false|false|true|false
false|false|false|false|true|false

-- Changed copies.
SELECT b || '{"d": 0}', '[0]' || b, b || b FROM docs WHERE n > 1 ORDER BY n;
----
[1, [2, 3], "a", {"a": null}, {"d": 0}]|[0, 1, [2, 3], "a", {"a": null}]|[1, [2, 3], "a", {"a": null}, 1, [2, 3], "a", {"a": null}]
["a", {"d": 0}]|[0, "a"]|["a", "a"]
[12, {"d": 0}]|[0, 12]|[12, 12]
[null, {"d": 0}]|[0, null]|[null, null]
NULL|NULL|NULL
{"d": 0}|[0, {}]|{}
[{"d": 0}]|[0]|[]

SELECT b - 'a', b - '{a,d,key}'::text[], b #- '{9,b}' FROM docs WHERE n IN (1, 2, 6, 7, 8) ORDER BY n;
----
{"$": 3, "d": 2, "key": "}\"]"}|{"$": 3}|{"$": 3, "a": {"b": [10, "x\ty", null, {"c": 1.50}]}, "d": 2, "key": "}\"]"}
[1, [2, 3], {"a": null}]|[1, [2, 3], {"a": null}]|[1, [2, 3], "a", {"a": null}]
NULL|NULL|NULL
{}|{}|{}
[]|[]|[]

SELECT b - 0, b - -1, b - 7, b #- '{1,-1}', b #- '{3,a}', b #- '{}' FROM docs WHERE n IN (2, 8) ORDER BY n;
----
[[2, 3], "a", {"a": null}]|[1, [2, 3], "a"]|[1, [2, 3], "a", {"a": null}]|[1, [2], "a", {"a": null}]|[1, [2, 3], "a", {}]|[1, [2, 3], "a", {"a": null}]
[]|[]|[]|[]|[]|[]

SELECT b || n::text FROM docs WHERE n = 4;
----
124

SELECT b - 0 FROM docs WHERE n = 1;
---- error 22023

SELECT b - 'a' FROM docs WHERE n = 3;
---- error 22023

SELECT b #- '{a}' FROM docs WHERE n = 2;
---- error 22P02

SELECT jsonb_set(b, '{0}', '"n"'), jsonb_set(b, '{-9}', '0'), jsonb_set(b, '{9}', '0', false), jsonb_set(b, '{3,z}', '[]'), jsonb_set(b, '{0,z}', '0') FROM docs WHERE n IN (2, 6, 7, 8) ORDER BY n;
----
["n", [2, 3], "a", {"a": null}]|[0, 1, [2, 3], "a", {"a": null}]|[1, [2, 3], "a", {"a": null}]|[1, [2, 3], "a", {"a": null, "z": []}]|[1, [2, 3], "a", {"a": null}]
NULL|NULL|NULL|NULL|NULL
{"0": "n"}|{"-9": 0}|{}|{}|{}
["n"]|[0]|[]|[]|[]

SELECT jsonb_insert('[1,2]', '{1}', '0'), jsonb_insert('[1,2]', '{-1}', '0', true), jsonb_insert('{"a":1}', '{b}', '0');
----
[1, 0, 2]|[1, 2, 0]|{"a": 1, "b": 0}

SELECT jsonb_insert('{"a":1}', '{a}', '0');
---- error 22023

SELECT jsonb_set('1', '{a}', '0');
---- error 22023

SELECT jsonb_set('{"a":1}', '{NULL}', '0');
---- error 22004

SELECT json_strip_nulls('{"a": null, "b": [null, {"c": null, "d": "\u00e9"}]}'), jsonb_strip_nulls('{"a": null, "b": [null, {"c": null}]}');
----
{"b":[null,{"d":"é"}]}|{"b": [null, {}]}

SELECT replace(jsonb_pretty('{"a": [1, {"b": null}], "c": {}, "d": []}'), chr(10), '/'), jsonb_pretty('1');
----
{/    "a": [/        1,/        {/            "b": null/        }/    ],/    "c": {/    },/    "d": [/    ]/}|1

-- Building.
SELECT to_json('a"b'::text), to_jsonb(1.50), to_json(TIMESTAMP '2031-02-03 04:05:06.5'), to_json(DATE '2031-02-03'), to_json('NaN'::float8), to_jsonb(1e20::float8), to_json(true), to_json(NULL::int), to_jsonb('{1,NULL}'::int[]), array_to_json('{a,b}'::text[]);
----
"a\"b"|1.50|"2031-02-03T04:05:06.5"|"2031-02-03"|"NaN"|100000000000000000000|true|NULL|[1, null]|["a","b"]

SELECT json_build_object('b', 1, 2, NULL, 'j', '[1,2]'::json), jsonb_build_object('b', 1, 'a', 'x', 'b', 2.0), json_build_array(1, 'a', NULL), jsonb_build_array(), json_build_object();
----
{"b" : 1, "2" : null, "j" : [1,2]}|{"a": "x", "b": 2.0}|[1, "a", null]|[]|{}

SELECT json_agg(j ORDER BY n), jsonb_agg(b ORDER BY n DESC), json_object_agg(n, b ORDER BY n), jsonb_object_agg(n % 2, n ORDER BY n) FROM docs WHERE n > 2;
----
["a", 12, null, null, {}, []]|[[], {}, null, null, 12, "a"]|{ "3" : "a", "4" : 12, "5" : null, "6" : null, "7" : {}, "8" : [] }|{"0": 8, "1": 7}

SELECT n % 2, jsonb_agg(DISTINCT n / 4 ORDER BY n / 4), json_agg(n) FILTER (WHERE n = 1) FROM docs GROUP BY 1 ORDER BY 1;
----
0|[0, 1, 2]|NULL
1|[0, 1]|[1]

SELECT json_agg(n), jsonb_object_agg(n, n) FROM docs WHERE n < 0;
----
NULL|NULL

SELECT jsonb_object_agg(b ->> 'a', n) FROM docs;
---- error 22023

-- Paths.
CREATE TABLE shop AS SELECT '{"items": [{"name": "awl", "price": 4.0, "tags": ["a", "b"]}, {"name": "axe", "price": 30}, {"name": "saw", "price": null}], "odd key": 1}'::jsonb AS b;

SELECT jsonb_path_query_array(b, '$.items[*].name'), jsonb_path_query_array(b, '$.items.price'), jsonb_path_query_array(b, '$.items[0, last - 1 to last].name'), jsonb_path_query_first(b, '$."odd key"[0]'), jsonb_path_query_first(b, '$.none') FROM shop;
----
["awl", "axe", "saw"]|[4.0, 30, null]|["awl", "axe", "saw"]|1|NULL

SELECT jsonb_path_query_array(b, '$.items ? (@.price == 4 || @.name starts with "s").name'), jsonb_path_query_array(b, '$.items[*] ? (@.price > $low && !exists(@.tags)).name', '{"low": 1}'), jsonb_path_query_array(b, '$.items ? (@.price != 4).name'), jsonb_path_query_array(b, '$.items ? ((@.name > 1) is unknown).name') FROM shop;
----
["awl", "saw"]|["axe"]|["axe", "saw"]|["awl", "axe", "saw"]

SELECT jsonb_path_query_array(b, 'strict $.**.price'), jsonb_path_query_array(b, '$.**.price'), jsonb_path_query_array(b, '$.*.type()'), jsonb_path_query_first(b, '$.items.size()'), jsonb_path_query_first(b, '$.items.price > 10') FROM shop;
----
[4.0, 30, null]|[4.0, 30, null, 4.0, 30, null]|["array", "number"]|3|true

SELECT jsonb_path_exists(b, '$.items ? (@.tags == "b")'), jsonb_path_exists(b, '$.items[5]'), jsonb_path_exists(b, 'strict $.none', '{}', true) FROM shop;
----
true|false|NULL

SELECT jsonb_path_exists(b, 'strict $.none') FROM shop;
---- error 2203A

SELECT jsonb_path_exists(b, 'strict $.items[5]') FROM shop;
---- error 22033

SELECT jsonb_path_exists(b, '$.items[') FROM shop;
---- error 42601

SELECT jsonb_path_exists(b, '$.items ? (@.price > $low)') FROM shop;
---- error 42704
