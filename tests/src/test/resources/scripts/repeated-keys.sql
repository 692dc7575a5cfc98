-- peer: duckdb
-- Lines of an order follow one another, so wide keys come in runs, which NULLs and other columns cut.
CREATE TABLE buyers AS
SELECT i AS id, 'name ' || (i % 2500)::varchar AS name, CASE WHEN i % 5 > 0 THEN 'town ' || (i % 700)::varchar END AS town
FROM generate_series(0, 2999) AS s(i);
CREATE TABLE lines AS
SELECT i / 7 * 37 % 3100 AS buyer, CASE WHEN i % 23 > 1 THEN i / 10 % 2 * 1000000007 END AS day, i AS amount
FROM generate_series(0, 11999) AS s(i);

SELECT name, town, day, count(*), sum(amount) FROM lines LEFT JOIN buyers ON id = buyer GROUP BY 1, 2, 3;

-- Enough groups to be merged in slices. The workers share a third of them, and have the others alone.
SELECT count(*), sum(n), sum(n * total), min(k), max(k)
FROM (SELECT 'key ' || (CASE WHEN i % 2 = 0 THEN i % 14002 ELSE i END)::varchar AS k, count(*) AS n, sum(i) AS total
      FROM generate_series(1, 60000) AS s(i) GROUP BY 1) AS g;
