-- What JSON has beyond PostgreSQL's: DuckDB's paths, text as a document, places and limits.
CREATE TABLE notes AS SELECT * FROM (VALUES (1, '{"a": {"b c": [1, [2, 3], "x"]}, "$.a": 0, "m/n": null}'), (2, NULL)) v(n, t);

SELECT json_extract(t, '$.a."b c"[1]'), json_extract_string(t, '$.a.b c[#-1]'), json_extract(t, '/a/b c/0'), json_extract(t, '/m~1n'), json_extract_string(t, 'm/n'), json_extract('[4, 5]', 1) FROM notes;
----
[2,3]|x|1|null|NULL|5
NULL|NULL|NULL|NULL|NULL|5

SELECT t ->> '$.a', t ->> '$.a."b c"[2]', t -> '$', t @> '{"m/n": null}', t ? 'a', length(t) FROM notes WHERE n = 1;
----
0|x|NULL|true|true|55

SELECT json_extract(t, '$.a[*]') FROM notes;
---- error 22023 at character 4

SELECT jsonb_path_exists(t, '$.a + 1') FROM notes;
---- error 0A000 at character 5

SELECT (t || '}') -> 'a' FROM notes;
---- error 22P02 at character 56

SELECT ('["é",' || chr(10) || ' "é" x]')::JSONB;
---- error 22P02 at character 6 of its line 2

SELECT TRY_CAST(x AS JSONB), json_valid(x) FROM (VALUES ('[1,2]'), ('[1,'), (NULL)) v(x);
----
[1, 2]|true
NULL|false
NULL|NULL

SELECT json_array_length((repeat('[', 256) || repeat(']', 256))::JSONB);
----
1

SELECT repeat('[', 100000)::JSON;
---- error 54001 limit of 256

SELECT json_build_array((repeat('[', 256) || repeat(']', 256))::JSON);
---- error 54001 limit of 256

SELECT min(b), max(b) FROM (VALUES ('10.0'::JSONB), ('9.50'::JSONB), (NULL)) v(b);
----
9.50|10.0

COPY (SELECT t::JSONB AS b FROM notes) TO '$FOLDER/notes.parquet';
SELECT upper(b ->> '$.a."b c"[2]'), left(b, 4) FROM '$FOLDER/notes.parquet' WHERE b IS NOT NULL;
----
X|{"a"
