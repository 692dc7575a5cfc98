CREATE TABLE public.Parts (id INTEGER NOT NULL, price DECIMAL(8,2), code VARCHAR(3), seen TIMESTAMP);
INSERT INTO ogive.public.parts (id) VALUES (1);
CREATE VIEW "public".cheap AS SELECT public.parts.id FROM PUBLIC.parts;
ANALYZE public.parts;

SELECT ogive.public.parts.id, public.cheap.*, parts.id FROM public.parts, cheap;
----
1|1|1

-- A WITH item hides only the bare name.
WITH parts AS (SELECT 7 AS id) SELECT parts.id, stored.id FROM parts, public.parts AS stored;
----
7|1

TABLE public.cheap;
----
1

SELECT current_database(), current_schema(), version() LIKE 'Ogive %';
----
ogive|public|true

SELECT schema_name FROM information_schema.schemata ORDER BY 1;
----
information_schema
public

SELECT column_name, ordinal_position, is_nullable, data_type, character_maximum_length, numeric_precision, numeric_scale, datetime_precision
FROM INFORMATION_SCHEMA.COLUMNS WHERE table_name = 'Parts' ORDER BY 2;
----
id|1|NO|integer|NULL|32|0|NULL
price|2|YES|numeric|NULL|8|2|NULL
code|3|YES|character varying|3|NULL|NULL|NULL
seen|4|YES|timestamp without time zone|NULL|NULL|NULL|6

SELECT tables.table_name, table_type, count(*)
FROM information_schema.tables JOIN information_schema.columns USING (table_schema, table_name)
WHERE table_schema = current_schema() GROUP BY 1, 2 ORDER BY 1;
----
Parts|BASE TABLE|4
cheap|VIEW|1

SELECT view_definition FROM information_schema.views WHERE table_schema = 'public';
----
SELECT public.parts.id FROM PUBLIC.parts

SELECT count(*) FROM information_schema.key_column_usage;
----
0

-- A view over the schema follows it, and a table may share a name with one of its views.
CREATE VIEW mine AS SELECT table_name FROM information_schema.tables WHERE table_schema = 'public';
CREATE TABLE tables (n INTEGER);
DROP VIEW public.cheap;

SELECT * FROM mine ORDER BY 1;
----
Parts
mine
tables

CREATE TABLE public.stock (n INTEGER DEFAULT 1 + 2, CONSTRAINT positive CHECK (n > 0));
INSERT INTO public.stock VALUES (1), (2);
UPDATE public.stock SET n = public.stock.n + 1;
DELETE FROM public.stock WHERE stock.n = 2;
ALTER TABLE public.stock ADD COLUMN note VARCHAR;

SELECT column_name, column_default FROM information_schema.columns WHERE table_name = 'stock' ORDER BY 1;
----
n|1 + 2
note|NULL

SELECT table_name, constraint_name, constraint_type, check_clause
FROM information_schema.table_constraints NATURAL JOIN information_schema.check_constraints;
----
stock|positive|CHECK|n > 0
