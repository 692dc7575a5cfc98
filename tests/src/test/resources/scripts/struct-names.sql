-- settings: own
-- The names of fields and of whole rows, in checks, views and joins.

CREATE TABLE parcels (id INTEGER, depot STRUCT(town TEXT, opened DATE), stops DATE[], CHECK (depot.town <> ''));

CREATE TABLE depot (id INTEGER, town TEXT);

INSERT INTO depot VALUES (1, 'Bern');

INSERT INTO parcels VALUES (1, {'opened': '2020-02-03', 'town': 'Linz'}, ['2024-05-06']);

INSERT INTO parcels SELECT id + 1, ROW(town, '2021-01-01'), NULL FROM depot;

INSERT INTO parcels SELECT 3, ROW(town, town), NULL FROM depot;
---- error 42804 but the value is

INSERT INTO parcels VALUES (3, ROW('Graz', 'soon'), NULL);
---- error 22007 soon

SELECT parcels.depot.town, parcels.depot.opened, stops[1], depot.town FROM parcels LEFT JOIN depot USING (id) ORDER BY id;
----
Linz|2020-02-03|2024-05-06|Bern
Bern|2021-01-01|NULL|NULL

SELECT [{'low': 1, 'high': 2}, {'high': 3, 'top': 4}];
---- error 42804 cannot combine

SELECT ({'high': 3, 'top': 4}::STRUCT(low INTEGER, high INTEGER)).low, {'a': 1, 'b': 2} = {'a': 1, 'c': 2};
----
3|true

ALTER TABLE parcels RENAME COLUMN depot TO origin;

INSERT INTO parcels VALUES (3, ROW('', NULL), NULL);
---- error 23514 CHECK

CREATE VIEW origins AS SELECT p.origin.town FROM parcels p;

ALTER TABLE parcels DROP COLUMN origin;
---- error 2BP01 uses that name

SELECT count(d.*), count(*), jsonb_agg(d.* ORDER BY p.id)::TEXT FROM parcels p LEFT JOIN depot d USING (id);
----
1|2|[{"id": 1, "town": "Bern"}, null]

SELECT to_json(town.*)::TEXT, to_json(town)::TEXT FROM depot town;
----
{"id":1,"town":"Bern"}|"Bern"

SELECT to_json(nowhere.*) FROM depot;
---- error 42P01 nowhere

CREATE MATERIALIZED VIEW documents AS SELECT to_jsonb(d) AS d FROM depot d;

ALTER TABLE depot DROP COLUMN town;
---- error 2BP01 all the columns

ALTER TABLE depot ADD COLUMN staff INTEGER;
---- error 2BP01 all the columns

DROP MATERIALIZED VIEW documents;

CREATE VIEW documents AS SELECT to_jsonb(depot.*) FROM depot;

ALTER TABLE depot RENAME COLUMN town TO city;
---- error 2BP01 all the columns

DROP VIEW documents;

CREATE VIEW towns AS SELECT town, count(*) AS depot FROM depot town GROUP BY town ORDER BY depot;

ALTER TABLE depot ADD COLUMN staff INTEGER;

SELECT town ~ ANY (ARRAY['^x', 'rn$']), town ~* ALL (ARRAY['^b', 'x']), town !~ ANY (ARRAY['B', 'x']), town !~ ALL (ARRAY['x', NULL]) FROM depot;
----
true|false|true|NULL
