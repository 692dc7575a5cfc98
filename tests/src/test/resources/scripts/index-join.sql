-- Index joins of every type and form return the rows of any other join, through a tiny pool.
-- peer: duckdb
-- settings: own

CREATE TABLE items AS
SELECT i AS item, 'item ' || (100000 + i) AS name, i % 3 AS shelf, i::DOUBLE / 4 AS weight,
       CASE WHEN i % 11 > 0 THEN i % 100 END AS price, (i * i % 20011)::BIGINT * 2654435761 AS serial,
       i * 7919 % 20011 AS code, i::DECIMAL(30, 0) * 1000000000000000 AS wide
FROM generate_series(1, 20000) AS t(i);
CREATE TABLE parts AS
SELECT i / 4 AS item, i % 4 AS shelf, i::BIGINT * 2654435761 AS serial FROM generate_series(1, 40000) AS t(i);
INSERT INTO parts SELECT 5, 9, i FROM generate_series(1, 5000) AS t(i);
INSERT INTO parts VALUES (NULL, 1, 1), (777, NULL, 2);
CREATE TABLE sales AS
SELECT i AS sale, item, 'item ' || (100000 + item) AS name, item % 3 AS shelf, item::DOUBLE / 4 AS weight,
       item::DECIMAL(30, 0) * 1000000000000000 AS wide
FROM (SELECT i, CASE WHEN i % 97 = 0 THEN NULL WHEN i % 4 > 0 THEN 777 * (1 + i % 5) + i % 7 ELSE i - 3000 - i % 3 END AS item
      FROM generate_series(1, 30000) AS t(i)) AS s;
CREATE UNIQUE INDEX items_item ON items (item);
CREATE INDEX items_name ON items (name);
CREATE INDEX items_code ON items (code);
CREATE INDEX items_weight ON items (weight);
CREATE INDEX items_wide ON items (wide);
CREATE INDEX parts_key ON parts (item, shelf);

-- The statistics do not know these keys, and the pages do not hold these rows.
DELETE FROM items WHERE item % 50 = 7;
INSERT INTO items VALUES (-40, 'a', 0, -10, 1, 1, 3, 4), (90000, 'z', 0, 9e9, 2, 2, NULL, 5);
INSERT INTO sales VALUES (0, -40, 'a', 0, -10, 4), (0, 90000, 'z', 0, 9e9, 5), (0, 5, NULL, 9, NULL, NULL);

SET join_method = 'index';
EXPLAIN SELECT sum(serial + sale) FROM sales JOIN items USING (item);
---- plan
IndexJoin
index: items_item
predictedPageReads
!Filtered
!hashesAfterCost

SET buffer_pool_size = '256KB';
SET histogram_filters = false;
EXPLAIN SELECT sum(serial + sale) FROM sales JOIN items USING (item);
---- plan
IndexJoin
!Filtered

SELECT count(*), sum(sale), sum(serial % 1000 * sale), count(price), sum(items.item) FROM sales JOIN items ON sales.item = items.item;

SELECT sale, sales.item, items.item, items.name, price FROM sales LEFT JOIN items ON sales.item = items.item AND price < 90 AND (sale + serial) % 3 > 0;

SELECT count(*), sum(sale) FROM sales WHERE EXISTS (SELECT 1 FROM parts WHERE parts.item = sales.item AND serial % 5 <> sale % 5);

SELECT count(*), sum(sale) FROM sales WHERE NOT EXISTS (SELECT 1 FROM parts WHERE parts.item = sales.item AND serial % 5 = sale % 5);

SELECT count(*), sum(sale), count(serial), sum(serial % 999) FROM sales LEFT JOIN parts USING (item);

SET histogram_filters = true;
EXPLAIN SELECT sum(serial + sale) FROM sales JOIN items USING (item);
---- plan
FilteredIndexJoin
phase1: item IN (
all other keys

SELECT count(*), sum(sale), sum(serial % 1000 * sale), count(price), sum(items.item) FROM sales JOIN items ON sales.item = items.item;

SELECT sale, sales.item, items.item, items.name, price FROM sales LEFT JOIN items ON sales.item = items.item AND price < 90 AND (sale + serial) % 3 > 0;

SELECT count(*), sum(sale) FROM sales WHERE EXISTS (SELECT 1 FROM parts WHERE parts.item = sales.item AND serial % 5 <> sale % 5);

SELECT count(*), sum(sale) FROM sales WHERE NOT EXISTS (SELECT 1 FROM parts WHERE parts.item = sales.item AND serial % 5 = sale % 5);

SELECT count(*), sum(sale), count(serial), sum(serial % 999) FROM sales LEFT JOIN parts USING (item);

SELECT count(*), sum(sale), sum(serial % 999) FROM sales JOIN parts USING (shelf, item);

SELECT count(*), sum(sale), sum(serial % 999) FROM sales LEFT JOIN items ON sales.item + 1 = items.item;

SELECT count(*), sum(sale), sum(serial % 999) FROM sales LEFT JOIN items ON sales.item = code;

SELECT count(*), sum(sale), sum(serial % 999) FROM sales LEFT JOIN items USING (name);

SELECT count(*), sum(sale), sum(serial % 999) FROM sales LEFT JOIN items USING (weight);

SELECT count(*), sum(sale), sum(serial % 999) FROM sales LEFT JOIN items USING (wide);

-- On an unclustered table a filter names single keys.
EXPLAIN SELECT sum(serial + sale) FROM sales JOIN items ON sales.item = code;
---- plan
FilteredIndexJoin
index: items_code

-- An outer input that may differ from run to run is read once.
EXPLAIN SELECT sum(serial + sale) FROM (SELECT * FROM sales WHERE random() < 0.5) AS s LEFT JOIN items USING (item);
---- plan
IndexJoin
!Filtered

-- The commonest a is 100 and the commonest b is 9000, but no row has both.
CREATE TABLE pairs AS
SELECT CASE WHEN i % 8 < 3 THEN 100 WHEN i % 8 < 5 THEN 9500 ELSE 12000 + i % 8000 END AS a,
       CASE WHEN i % 8 < 3 THEN i % 3000 WHEN i % 8 < 5 THEN 5000 ELSE 9000 END AS b
FROM generate_series(1, 16000) AS t(i);

EXPLAIN SELECT items.serial, parts.serial FROM pairs LEFT JOIN items ON a = items.item LEFT JOIN parts ON b = parts.item LIMIT 100;
---- plan
filter: shared with the join below
) AND 

SELECT count(*), sum(items.serial % 999), sum(parts.serial % 999) FROM pairs LEFT JOIN items ON a = items.item LEFT JOIN parts ON b = parts.item;

-- No early row matches, so the join that was chosen for its first rows gives up.
SET join_method = 'auto';
SET buffer_pool_size = '64MB';
SELECT 1;
----
1

CREATE TABLE visits AS SELECT i AS visit, 1 + i % 20000 AS item FROM generate_series(1, 300000) AS t(i);

EXPLAIN ANALYZE SELECT visit, serial FROM visits LEFT JOIN items USING (item) OPTIMIZE FOR 1 ROWS;
---- plan
IndexJoin
hashesAfterCost
switched to a hash join after

EXPLAIN ANALYZE SELECT visit, serial FROM visits LEFT JOIN items USING (item) LIMIT 5;
---- plan
IndexJoin
!switched

SELECT count(*), sum(visit), sum(serial % 999)
FROM (SELECT visit, serial FROM visits JOIN items USING (item) WHERE price < 50 LIMIT 1000000) AS v;

-- Without an index, the filter orders the blocks of a nested loop.
SET join_method = 'nested_loop';
SET memory_limit = '1MB';
EXPLAIN SELECT count(*), sum(sale), sum(serial % 999) FROM (SELECT * FROM sales WHERE sale < 9000) AS s FULL JOIN (SELECT * FROM items WHERE item < 9000) AS i USING (item);
---- plan
NestedLoopJoin
phase1: item IN (

SELECT count(*), sum(sale), sum(serial % 999) FROM (SELECT * FROM sales WHERE sale < 9000) AS s FULL JOIN (SELECT * FROM items WHERE item < 9000) AS i USING (item);
