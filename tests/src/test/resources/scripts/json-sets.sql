-- The functions of JSON that give rows, subscripts, and rows as objects.
CREATE TABLE docs AS SELECT * FROM (VALUES (1, '{"l": [1.0, "a\"b", null], "k": null}'::jsonb), (2, NULL)) v(n, b);

SELECT n, value FROM docs, jsonb_array_elements(b -> 'l');
----
1|1.0
1|"a\"b"
1|null

SELECT n, jsonb_array_elements_text(b -> 'l') FROM docs;
----
1|1.0
1|a"b
1|NULL

SELECT e ->> 'a' FROM json_array_elements('[{"a": 1}, 2]') e;
----
1
NULL

SELECT key, value FROM docs, jsonb_each_text(b);
----
k|NULL
l|[1.0, "a\"b", null]

SELECT * FROM json_each('{"b": [ 1 ], "b": 2}');
----
b|[ 1 ]
b|2

SELECT jsonb_object_keys(b) FROM docs;
----
k
l

SELECT jsonb_path_query(b, '$.l[0 to 1]') FROM docs;
----
1.0
"a\"b"

SELECT * FROM jsonb_each('[]');
---- error 22023

SELECT b['l'][1], b['l']['-1'], b ?| ARRAY['k'] FROM docs;
----
"a\"b"|null|true
NULL|NULL|NULL

SELECT row_to_json(docs), row_to_json(ROW(n, 'a')) FROM docs;
----
{"n":1,"b":{"k": null, "l": [1.0, "a\"b", null]}}|{"f1":1,"f2":"a"}
{"n":2,"b":null}|{"f1":2,"f2":"a"}
