-- A join that outgrows memory keeps the keys that its probe side has most often.
-- peer: duckdb
-- settings: own

CREATE TABLE items AS
SELECT i AS item, 'item ' || i AS name, i % 3 AS shelf, i % 100 AS price
FROM generate_series(1, 40000) AS t(i);
CREATE TABLE sales AS
SELECT i AS sale, item, 'item ' || item AS name, item % 3 AS shelf, i % 50 AS shop,
       1 + i % 40000 AS even, CASE WHEN i % 5 > 0 THEN 9000 + i % 1999 ELSE (i - i % 5) / 5 END AS near
FROM (SELECT i, CASE WHEN i % 97 = 0 THEN NULL WHEN i % 4 > 0 THEN 777 * (1 + i % 41) ELSE i / 4 END AS item
      FROM generate_series(1, 200000) AS t(i)) AS s;
CREATE TABLE shops AS SELECT i AS shop, i % 5 AS region FROM generate_series(0, 49) AS t(i);

EXPLAIN SELECT sum(price + sale) FROM sales JOIN items USING (item);
---- plan
HashJoin
!Filtered

SET memory_limit = '1MB';
SELECT 1;
----
1

EXPLAIN SELECT sum(price + sale) FROM sales JOIN items USING (item);
---- plan
FilteredHashJoin
histogramFilter
expectedCoverage

-- No key of a uniform column stands out.
EXPLAIN SELECT sum(price + sale) FROM sales JOIN items ON even = items.item;
---- plan
HashJoin
!Filtered

SET join_method = 'hash';
EXPLAIN SELECT sum(price + sale) FROM sales JOIN items USING (name);
---- plan
FilteredHashJoin
name IN ('item

EXPLAIN SELECT sum(price + sale) FROM sales JOIN items USING (shelf, item);
---- plan
FilteredHashJoin
item IN (

EXPLAIN SELECT sum(price + sale) FROM sales JOIN items ON near = items.item;
---- plan
FilteredHashJoin

-- The probe side is itself a join.
EXPLAIN SELECT sum(price + region) FROM sales JOIN shops USING (shop) JOIN items ON sales.item = items.item AND price > region;
---- plan
FilteredHashJoin

SELECT sum(price + region) FROM sales JOIN shops USING (shop) JOIN items ON sales.item = items.item AND price > region;

SELECT count(*), sum(price + sale) FROM sales JOIN items USING (item);

SELECT count(*), sum(price + sale) FROM sales JOIN items USING (name);

SELECT count(*), sum(price + sale) FROM sales JOIN items USING (shelf, item);

SELECT count(*), sum(price + sale) FROM sales JOIN items ON near = items.item;

SELECT count(*), sum(price), sum(sale) FROM sales LEFT JOIN items ON sales.item = items.item AND price > shop;

SELECT count(*), sum(price), sum(sale) FROM sales FULL JOIN items ON sales.item = items.item AND price > shop;

SELECT sum(sale) FROM sales WHERE NOT EXISTS (SELECT 1 FROM items WHERE items.item = sales.item AND price > shop);

SELECT item IN (SELECT item FROM items), count(*) FROM sales GROUP BY 1;

SET histogram_filters = false;
EXPLAIN SELECT sum(price + sale) FROM sales JOIN items USING (item);
---- plan
HashJoin
!Filtered
