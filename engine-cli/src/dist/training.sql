-- The launcher runs this once, and shares the classes that it loads with every later start.
-- It is everyday SQL on little data: what counts is the code that it reaches.
.open 'training.ogive'
CREATE TABLE products (id INTEGER PRIMARY KEY, name VARCHAR NOT NULL, price DECIMAL(6, 2));
INSERT INTO products VALUES (1, 'tea', 2.50), (2, 'coffee', 3.20), (3, 'cocoa', NULL);
CREATE TABLE sales AS
SELECT i AS id, (1 + i % 3)::integer AS product, DATE '2025-01-01' + (i % 90)::integer AS day,
       random() AS share, 'note ' || i::varchar AS note, 'shop ' || (i % 7)::varchar AS shop,
       (i % 1000 * 0.01)::decimal(12, 2) AS amount, i * 7919 % 20000 AS buyer
FROM generate_series(1, 60000) AS t(i);
CREATE TABLE buyers AS
SELECT i AS id, 'buyer ' || i::varchar AS name, (i % 50)::integer AS town, TIMESTAMP '2024-01-01' + i * INTERVAL '1 hour' AS joined
FROM generate_series(1, 15000) AS t(i);

-- Most sessions read what an earlier one stored.
.open
.open 'training.ogive'
SET threads = 2;

SELECT 1;
.mode csv
SELECT * FROM products;
.mode table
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
SELECT b.town, s.shop, sum(s.amount * (1 - p.price)), avg(s.amount), sum(CASE WHEN p.name LIKE 'co%' THEN s.amount ELSE 0 END) / sum(s.amount)
FROM sales s, buyers b, products p
WHERE s.buyer = b.id AND s.product = p.id AND s.shop IN ('shop 1', 'shop 2') AND s.note NOT LIKE '%1%2%'
  AND s.day < DATE '2025-01-01' + INTERVAL '2' MONTH AND (b.town < 20 AND p.id = 1 OR b.town > 10 AND s.amount BETWEEN 1 AND 8)
GROUP BY b.town, s.shop ORDER BY 3 DESC, s.shop LIMIT 10;
SELECT b.name, b.joined, date_trunc('day', b.joined), substring(b.name FROM 1 FOR 7) FROM buyers b
WHERE b.id IN (SELECT buyer FROM sales GROUP BY buyer HAVING sum(amount) > 25)
  AND b.id NOT IN (SELECT buyer FROM sales WHERE shop = 'shop 3')
  AND NOT EXISTS (SELECT 1 FROM sales s WHERE s.buyer = b.id AND s.product <> b.town AND s.id < s.buyer)
ORDER BY b.name LIMIT 5;
SELECT count(*), min(s.amount) FROM sales s JOIN sales t ON t.buyer = s.buyer AND t.day = s.day
WHERE s.amount < (SELECT 0.5 * avg(amount) FROM sales u WHERE u.buyer = s.buyer);
WITH totals AS (SELECT note, buyer, sum(amount) AS total FROM sales GROUP BY note, buyer)
SELECT count(*) FROM totals WHERE total = (SELECT max(total) FROM totals);
EXPLAIN ANALYZE SELECT product, sum(share) FROM sales GROUP BY product;
SELECT table_name FROM information_schema.tables;
DESCRIBE sales;

COPY sales TO 'sales.csv';
SELECT max(day), sum(share) FROM 'sales.csv';
COPY sales TO 'sales.parquet';
SELECT max(day), sum(share) FROM 'sales.parquet';

UPDATE products SET price = price + 1 WHERE id = 2;
DELETE FROM sales WHERE id > 59990;
DROP TABLE sales;
DROP TABLE buyers;
DROP TABLE products;
