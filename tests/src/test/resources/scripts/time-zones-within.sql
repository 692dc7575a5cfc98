-- settings: own
-- Instants within other values, and intervals as keys. The results are PostgreSQL's.

SET TIME ZONE 'Australia/Adelaide';

CREATE TABLE shifts (id INTEGER, began TIMESTAMPTZ, breaks TIMESTAMPTZ[]);

INSERT INTO shifts VALUES (1, '2024-04-06 16:00+00', '{"2024-04-07 12:00"}'), (2, '2024-04-06 17:00+00', ARRAY[TIMESTAMP '2024-01-01 09:00']);

SELECT breaks, breaks::text, breaks::timestamp[], array_to_string(breaks, ';'), ROW(began, id)::text FROM shifts ORDER BY id;
----
{"2024-04-07 12:00:00+09:30"}|{"2024-04-07 12:00:00+09:30"}|{"2024-04-07 12:00:00"}|2024-04-07 12:00:00+09:30|("2024-04-07 02:30:00+10:30",1)
{"2024-01-01 09:00:00+10:30"}|{"2024-01-01 09:00:00+10:30"}|{"2024-01-01 09:00:00"}|2024-01-01 09:00:00+10:30|("2024-04-07 02:30:00+09:30",2)

SELECT array_agg(began ORDER BY id), jsonb_agg(began ORDER BY id)::text FROM shifts;
----
{"2024-04-07 02:30:00+10:30","2024-04-07 02:30:00+09:30"}|["2024-04-07T02:30:00+10:30", "2024-04-07T02:30:00+09:30"]

SELECT to_json(began)::text, jsonb_build_object('at', breaks)::text FROM shifts ORDER BY id;
----
"2024-04-07T02:30:00+10:30"|{"at": ["2024-04-07T12:00:00+09:30"]}
"2024-04-07T02:30:00+09:30"|{"at": ["2024-01-01T09:00:00+10:30"]}

SELECT id FROM shifts WHERE TIMESTAMP '2024-01-01 09:00' = ANY (breaks) OR began = ANY ('{"2024-04-07 12:00"}');
----
2

SET TIME ZONE 'UTC';

SELECT to_json(began)::text FROM shifts WHERE id = 1;
----
"2024-04-06T16:00:00+00:00"

CREATE TABLE terms (term INTERVAL PRIMARY KEY, n INTEGER);

INSERT INTO terms VALUES ('1 month', 1), ('-1 month 31 days', 2), ('-2 days', 3);

INSERT INTO terms VALUES ('30 days', 4);
---- error 23505 duplicate key

INSERT INTO terms VALUES ('24 hours', 5), ('2 months', 6), ('60 days', 7), ('-48 hours', 8) ON CONFLICT DO NOTHING;

INSERT INTO terms VALUES ('720 hours', 9) ON CONFLICT (term) DO UPDATE SET n = excluded.n;

UPDATE terms SET term = '1440 hours' WHERE n = 2;
---- error 23505 duplicate key

SELECT term::text, n FROM terms ORDER BY terms.term;
----
-2 days|3
-1 mons +31 days|2
1 mon|9
2 mons|6

CREATE TABLE loans AS SELECT * FROM (VALUES (INTERVAL '1 month', 1), (INTERVAL '30 days', 2), (INTERVAL '720 hours', 3), (INTERVAL '-1 day', 4)) AS v(term, n);

CREATE UNIQUE INDEX one_term ON loans (term);
---- error 23505 duplicate key

CREATE UNIQUE INDEX term_and_n ON loans (term, n);

INSERT INTO loans VALUES ('720 hours', 1);
---- error 23505 duplicate key

SELECT string_agg(n::text, ',' ORDER BY term, n), string_agg(n::text, ',' ORDER BY term, n DESC) FROM loans;
----
4,1,2,3|4,3,2,1

WITH RECURSIVE r(x) AS (SELECT INTERVAL '1 month' UNION SELECT term FROM r, loans) SELECT x::text FROM r ORDER BY r.x;
----
-1 days
1 mon

WITH RECURSIVE r(x) AS (SELECT INTERVAL '1 hour' UNION ALL SELECT x + INTERVAL '36 hours' FROM r WHERE x < '2 days') SELECT x::text FROM r ORDER BY r.x;
----
01:00:00
37:00:00
73:00:00
