-- Arrays, structs and binary strings. The results down to the structs are PostgreSQL's.

CREATE TABLE posts (id INTEGER PRIMARY KEY, tags TEXT[], scores INTEGER[], body TEXT);

INSERT INTO posts VALUES (1, ARRAY['db', 'java'], '{3,1,NULL}', 'a,b,,c'), (2, '{db,"two words"}', ARRAY[7], ''), (3, '{}', NULL, NULL), (4, NULL, '{}', 'é,ü');

SELECT tags[1], tags[2], tags[0], tags[NULL], scores[2:], scores[:1], scores[5:9], scores[-3:2] FROM posts ORDER BY id;
----
db|java|NULL|NULL|{1,NULL}|{3}|{}|{3,1}
db|two words|NULL|NULL|{}|{7}|{}|{7}
NULL|NULL|NULL|NULL|NULL|NULL|NULL|NULL
NULL|NULL|NULL|NULL|{}|{}|{}|{}

SELECT cardinality(tags), array_length(tags, 1), array_length(tags, 2), array_lower(tags, 1), array_ndims(scores) FROM posts ORDER BY id;
----
2|2|NULL|1|1
2|2|NULL|1|1
0|NULL|NULL|NULL|NULL
NULL|NULL|NULL|NULL|NULL

SELECT (ARRAY[[1, 2], [3, 4]])[2][1], cardinality(ARRAY[[1, 2], [3, 4]]), 3 = ANY (ARRAY[[1, 2], [3, 4]]), (ARRAY[1, 2.5])[2];
----
3|4|true|2.5

SELECT 'db' = ANY (tags), 'db' <> ALL (tags), 2 < ANY (scores), 0 < ALL (scores), NULL = ANY (scores), id = ANY ('{1,4,NULL}'), id <> ALL (ARRAY[2, id + 1]) FROM posts ORDER BY id;
----
true|false|true|NULL|NULL|true|true
true|false|true|true|NULL|NULL|false
false|true|NULL|NULL|NULL|NULL|true
NULL|NULL|false|true|false|true|true

SELECT tags @> '{db}', tags <@ ARRAY['db', 'java', 'x'], tags && ARRAY['java'], scores @> ARRAY[NULL::int] FROM posts ORDER BY id;
----
true|true|true|false
true|false|false|false
false|true|false|NULL
NULL|NULL|NULL|false

SELECT tags || 'x'::text, 0 || scores, scores || '{8,9}', tags || tags, tags || '{y}', array_append(scores, NULL) FROM posts ORDER BY id;
----
{db,java,x}|{0,3,1,NULL}|{3,1,NULL,8,9}|{db,java,db,java}|{db,java,y}|{3,1,NULL,NULL}
{db,"two words",x}|{0,7}|{7,8,9}|{db,"two words",db,"two words"}|{db,"two words",y}|{7,NULL}
{x}|{0}|{8,9}|{}|{y}|{NULL}
{x}|{0}|{8,9}|NULL|{y}|{NULL}

SELECT array_remove(scores, NULL), array_replace(scores, 1, 10), array_position(scores, NULL), array_positions(tags, 'db'), array_to_string(scores, '-'), array_to_string(scores, '-', '?') FROM posts ORDER BY id;
----
{3,1}|{3,10,NULL}|3|{1}|3-1|3-1-?
{7}|{7}|NULL|{1}|7|7
NULL|NULL|NULL|{}|NULL|NULL
{}|{}|NULL|NULL||

SELECT string_to_array(body, ','), string_to_array(body, NULL), string_to_array(body, ''), string_to_array(body, ',', 'b'), string_to_array('aaaaa', 'aa') FROM posts ORDER BY id;
----
{a,b,"",c}|{a,",",b,",",",",c}|{"a,b,,c"}|{a,NULL,"",c}|{"","",a}
{}|{}|{}|{}|{"","",a}
NULL|NULL|NULL|NULL|{"","",a}
{é,ü}|{é,",",ü}|{"é,ü"}|{é,ü}|{"","",a}

SELECT id, tag, n FROM posts, unnest(tags) WITH ORDINALITY AS t(tag, n) ORDER BY id, n;
----
1|db|1
1|java|2
2|db|1
2|two words|2

SELECT id, s FROM posts LEFT JOIN LATERAL unnest(scores) s ON s > 1 ORDER BY id;
----
1|3
2|7
3|NULL
4|NULL

SELECT * FROM unnest(ARRAY[1, 2, 3], ARRAY['a']) WITH ORDINALITY;
----
1|a|1
2|NULL|2
3|NULL|3

SELECT id, unnest(tags), unnest(scores) * 2, generate_subscripts(scores, 1) FROM posts ORDER BY 1, 4;
----
1|db|6|1
1|java|2|2
1|NULL|NULL|3
2|db|14|1
2|two words|NULL|NULL

SELECT unnest(tags) AS tag, count(*) FROM posts GROUP BY 1 ORDER BY 2 DESC, tag;
----
db|2
java|1
two words|1

SELECT count(*) OVER (), unnest(string_to_array(unnest(tags), ' ')) AS word FROM posts ORDER BY word;
----
4|db
4|db
4|java
4|two
4|words

SELECT id, generate_series(3, id) FROM posts ORDER BY 1, 2;
----
3|3
4|3
4|4

SELECT unnest(array_agg(id ORDER BY id DESC)) FROM posts LIMIT 2;
----
4
3

SELECT * FROM generate_series(10, 30, 10) WITH ORDINALITY AS g(v, n);
----
10|1
20|2
30|3

SELECT id, (SELECT sum(s) FROM unnest(scores) s), ARRAY(SELECT upper(t) FROM unnest(tags) t ORDER BY t DESC), EXISTS (SELECT 1 FROM unnest(tags) t WHERE t LIKE 'j%') FROM posts ORDER BY id;
----
1|4|{JAVA,DB}|true
2|7|{"TWO WORDS",DB}|false
3|NULL|{}|false
4|NULL|{}|false

SELECT array_agg(body ORDER BY id), array_agg(DISTINCT id % 2), array_agg(id) FILTER (WHERE id > 9), array_agg(ARRAY[id, 0] ORDER BY id) FROM posts;
----
{"a,b,,c","",NULL,"é,ü"}|{0,1}|NULL|{{1,0},{2,0},{3,0},{4,0}}

SELECT array_agg(id) OVER (ORDER BY id ROWS 1 PRECEDING), lag(tags) OVER (ORDER BY id), coalesce(scores, '{0}'), CASE WHEN id > 2 THEN tags ELSE ARRAY[body] END FROM posts ORDER BY id;
----
{1}|NULL|{3,1,NULL}|{"a,b,,c"}
{1,2}|{db,java}|{7}|{""}
{2,3}|{db,"two words"}|{0}|{}
{3,4}|{}|{}|NULL

SELECT id FROM posts ORDER BY scores DESC, id;
----
3
2
1
4

SELECT regexp_match('ab12', '([a-z]+)(x)?(\d)'), regexp_match('ab', '\d'), regexp_split_to_array('a  b c', '\s*'), regexp_split_to_array(',a,', ',');
----
{ab,NULL,1}|NULL|{a,b,c}|{"",a,""}

SELECT regexp_matches('a1b22', '\d+', 'g');
----
{1}
{22}

SELECT w FROM regexp_split_to_table('to be  or', '\s+') w;
----
to
be
or

SELECT body LIKE ANY (ARRAY['a%', 'x']), body NOT LIKE ALL (ARRAY['a%', '']) FROM posts ORDER BY id;
----
true|false
false|false
NULL|NULL
false|true

SELECT ROW(id, body, tags), (ROW(id, body)).f1 FROM posts ORDER BY id;
----
(1,"a,b,,c","{db,java}")|1
(2,"","{db,""two words""}")|2
(3,,{})|3
(4,"é,ü",)|4

SELECT count(DISTINCT (id % 2, body IS NULL)) FROM posts;
----
3

WITH RECURSIVE walk(path) AS (SELECT ARRAY[1] UNION ALL SELECT path || id FROM walk, posts WHERE id <> ALL (path) AND id = path[cardinality(path)] + 1) SELECT max(path) FROM walk;
----
{1,2,3,4}

SELECT '\xdead'::bytea || '\000a', length('é'::bytea), encode('abc', 'base64'), decode('ff00', 'hex'), encode('\x5cff41', 'escape'), substring('\x010203'::bytea, 2), get_byte('\xff', 0), convert_from('\xe9', 'LATIN1'), md5('a'::bytea), sha256('');
----
\xdead0061|2|YWJj|\xff00|\\\377A|\x0203|255|é|0cc175b9c0f1b6a831c399e269772661|\xe3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855

CREATE TABLE orders (id INTEGER, ship STRUCT(city TEXT, zip INTEGER), lines STRUCT(sku TEXT, n INTEGER)[]);

INSERT INTO orders VALUES (1, {'zip': 75, 'city': 'Paris'}, [{'sku': 'a', 'n': 2}, {sku: 'b', n: 1},]), (2, ROW('Oslo', NULL), []), (3, NULL, NULL);

SELECT ship, ship.city, o.ship.zip, ship['city'], lines[1].sku, (ship).zip IS NULL, ship = ('Oslo', NULL) FROM orders o ORDER BY id;
----
{'city': Paris, 'zip': 75}|Paris|75|Paris|a|false|false
{'city': Oslo, 'zip': NULL}|Oslo|NULL|Oslo|NULL|true|true
NULL|NULL|NULL|NULL|NULL|true|NULL

SELECT ship.*, count(*) FROM orders WHERE id < 3 GROUP BY ship ORDER BY 1;
----
Oslo|NULL|1
Paris|75|1

SELECT ship.city, sum(l.n), max(whole.item.sku) FROM orders, unnest(lines) l, unnest(lines[1:1]) whole(item) GROUP BY ship.city;
----
Paris|3|a

SELECT p FROM orders LEFT JOIN (SELECT id, id * 2 AS twice FROM posts WHERE id < 2) p USING (id) WHERE id < 3 ORDER BY id;
----
{'id': 1, 'twice': 2}
NULL

SELECT struct_pack(x := 1, y := [2]).y[1], list_sort([3, NULL, 1]), len([1, 2]), list_contains(['a'], 'a'), '[1, 2]'::INT[];
----
2|{1,3,NULL}|2|true|{1,2}

SELECT ship.town FROM orders;
---- error 42703 unknown field "town"

SELECT '{1,2'::INTEGER[];
---- error 22P02 at character 5

SELECT ARRAY[1, true];
---- error 42804 cannot combine

SELECT id FROM posts WHERE unnest(scores) > 1;
---- error 0A000 stands in FROM or a select list

SELECT sum(unnest(scores)) FROM posts;
---- error 0A000 stands in FROM or a select list

SELECT NULL::INTEGER[][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][];
---- error 54000 limit of 32

SELECT tag, count(*) FROM posts, unnest(tags) tag GROUP BY tag;
---- plan Generate

SELECT DISTINCT ON (id) id, unnest(tags) FROM posts;
---- error 0A000 put that in FROM
