-- peer: duckdb
-- Lines of an order follow one another, so wide keys come in runs, which NULLs and other columns cut.
CREATE TABLE buyers AS
SELECT i AS id, 'name ' || (i % 2500)::varchar AS name, CASE WHEN i % 5 > 0 THEN 'town ' || (i % 700)::varchar END AS town
FROM generate_series(0, 2999) AS s(i);
CREATE TABLE lines AS
SELECT i / 7 * 37 % 3100 AS buyer, CASE WHEN i % 23 > 1 THEN i / 10 % 2 * 1000000007 END AS day, i AS amount
FROM generate_series(0, 11999) AS s(i);

SELECT name, town, day, count(*), sum(amount) FROM lines LEFT JOIN buyers ON id = buyer GROUP BY 1, 2, 3;
