CREATE TABLE parts (id INTEGER PRIMARY KEY, code VARCHAR(3) UNIQUE, price DECIMAL(8,2) NOT NULL DEFAULT 1.5, made DATE, UNIQUE (price, made));
CREATE VIEW cheap (n, twice) AS SELECT id, price * 2 FROM parts;

DESCRIBE parts;
----
id|INTEGER|false|NULL|PRIMARY KEY
code|VARCHAR(3)|true|NULL|UNIQUE
price|DECIMAL(8,2)|false|1.5|part of UNIQUE
made|DATE|true|NULL|part of UNIQUE

DESC TABLE public.parts;
----
id|INTEGER|false|NULL|PRIMARY KEY
code|VARCHAR(3)|true|NULL|UNIQUE
price|DECIMAL(8,2)|false|1.5|part of UNIQUE
made|DATE|true|NULL|part of UNIQUE

-- The query is not run.
DESCRIBE SELECT made, 1 / (i - 1) AS summarize FROM parts, generate_series(1, 2) AS describe(i);
----
made|DATE|true|NULL|NULL
summarize|INTEGER|true|NULL|NULL

SUMMARIZE (SELECT id, code FROM parts);
----
id|INTEGER|NULL|NULL|NULL|NULL|0|0|0|NULL
code|VARCHAR(3)|NULL|NULL|NULL|NULL|0|0|0|NULL

INSERT INTO parts VALUES (1, 'b', 0.01, '2024-01-01'), (2, NULL, 0.01, '2024-01-03'), (4, 'é', 0.04, NULL);

SUMMARIZE parts;
----
id|INTEGER|1|4|2.33333|1.52753|3|0|3|██ █
code|VARCHAR(3)|b|é|NULL|NULL|2|1|2|██
price|DECIMAL(8,2)|0.01|0.04|0.02|0.0173205|3|0|2|█  ▄
made|DATE|2024-01-01|2024-01-03|NULL|NULL|2|1|2|█ █

SUMMARIZE WITH v(x) AS (VALUES ('NaN'::DOUBLE), ('-Infinity'), (1), (3)) SELECT x, x > 0 AS positive, NULL AS nothing FROM v;
----
x|DOUBLE|-Infinity|NaN|2|1.41421|4|0|4|█              █
positive|BOOLEAN|false|true|NULL|NULL|4|0|2|▃█
nothing|NULL|NULL|NULL|NULL|NULL|0|4|0|NULL

SUMMARIZE VALUES (-9223372036854775807, 99999999999999999999999999999999999998), (9223372036854775807, 99999999999999999999999999999999999998);
----
column1|BIGINT|-9223372036854775807|9223372036854775807|0|1.3043817825332783e+19|2|0|2|█              █
column2|DECIMAL(38,0)|99999999999999999999999999999999999998|99999999999999999999999999999999999998|1e+38|0|2|0|1|█

DESCRIBE cheap;
----
n|INTEGER|false|NULL|NULL
twice|DECIMAL(18,2)|true|NULL|NULL

-- Enough rows for several workers.
SUMMARIZE SELECT i % 4 AS small, CASE WHEN i > 1 THEN 1e9 + i % 2 END AS offset_far FROM generate_series(1, 400000) AS t(i);
----
small|INTEGER|0|3|1.5|1.11804|400000|0|4|████
offset_far|DOUBLE|1000000000|1000000001|1000000000.5|0.500001|399999|1|2|█              █

SUMMARIZE prts;
---- error 42P01 did you mean "parts"? (line 1, column 11)

DESCRIBE 'no such file.csv';
---- error 58P01 does not exist
