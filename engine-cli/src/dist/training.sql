-- The launcher runs this once, and shares the classes that it loads with every later start.
-- It is everyday SQL on little data: what counts is the code that it reaches.
CREATE TABLE products (id INTEGER PRIMARY KEY, name VARCHAR NOT NULL, price DECIMAL(6, 2));
INSERT INTO products VALUES (1, 'tea', 2.50), (2, 'coffee', 3.20), (3, 'cocoa', NULL);
CREATE TABLE sales AS
SELECT i AS id, (1 + i % 3)::integer AS product, DATE '2025-01-01' + (i % 90)::integer AS day,
       random() AS share, 'note ' || i::varchar AS note
FROM generate_series(1, 5000) AS t(i);
CHECKPOINT;

SELECT 1;
SELECT * FROM sales WHERE day BETWEEN DATE '2025-02-01' AND DATE '2025-02-03' AND note LIKE '%7' LIMIT 5;
SELECT DISTINCT upper(name), coalesce(price, 0), CASE WHEN id IN (1, 2) THEN 'hot' END FROM products;
SELECT p.name, count(*), sum(p.price), round(avg(s.share), 2), min(s.day), max(s.note), count(DISTINCT s.day)
FROM sales s JOIN products p ON p.id = s.product
GROUP BY p.name HAVING count(*) > 1 ORDER BY 2 DESC;
WITH months AS (SELECT extract(month FROM day) AS month, count(*) AS sold FROM sales GROUP BY 1)
SELECT month, rank() OVER (ORDER BY sold), sum(sold) OVER () FROM months ORDER BY month LIMIT 3;
SELECT name FROM products p WHERE EXISTS (SELECT 1 FROM sales s WHERE s.product = p.id)
UNION ALL
SELECT p.name FROM sales s LEFT JOIN products p ON p.id = s.id WHERE s.id < (SELECT max(id) FROM products);
SELECT p.id, count(*) FROM products p LEFT JOIN products q ON q.id = p.id WHERE p.name > 'a' GROUP BY p.id;
EXPLAIN ANALYZE SELECT product, sum(share) FROM sales GROUP BY product;
SELECT table_name FROM information_schema.tables;
DESCRIBE sales;

COPY sales TO 'sales.csv';
SELECT max(day), sum(share) FROM 'sales.csv';
COPY sales TO 'sales.parquet';
SELECT max(day), sum(share) FROM 'sales.parquet';

UPDATE products SET price = price + 1 WHERE id = 2;
DELETE FROM sales WHERE id > 4990;
DROP TABLE sales;
