-- peer: duckdb

CREATE TABLE customers (id INTEGER PRIMARY KEY, name VARCHAR);
INSERT INTO customers SELECT i, 'c' || i FROM generate_series(0, 999) AS g(i);
CREATE TABLE orders (id INTEGER PRIMARY KEY, customer INTEGER, late INTEGER);
INSERT INTO orders SELECT i * 7 % 6000, CASE WHEN i % 50 <> 0 THEN i % 1000 END, 6989 - i * 7 % 6000 FROM generate_series(0, 5999) AS g(i);
CREATE INDEX orders_customer ON orders (customer);

-- The order of an index carries through index joins.
SELECT o.id, c.name FROM orders o JOIN customers c ON c.id = o.customer ORDER BY o.id LIMIT 20;

SELECT o.id AS n, c.name FROM orders o LEFT JOIN customers c ON c.id = o.customer ORDER BY n DESC LIMIT 70 OFFSET 30;

SELECT c.id FROM customers c JOIN orders o ON c.id = o.customer ORDER BY c.id LIMIT 40;

-- Only the last rows match.
SELECT o.id, c.name FROM orders o JOIN customers c ON c.id = o.late ORDER BY o.id LIMIT 5;

SELECT count(*) FROM (SELECT c.name FROM orders o JOIN customers c ON c.id = o.late LIMIT 5) AS t;

-- None does, though the optimizer cannot know.
SELECT o.id FROM orders o JOIN customers c ON c.id = o.customer + 1000 LIMIT 1;

SELECT EXISTS (SELECT 1 FROM orders o JOIN customers c ON c.id = o.customer WHERE c.name = 'c77');

SELECT count(*) FROM (SELECT c.name FROM orders o JOIN customers c ON c.id = o.customer UNION ALL SELECT name FROM customers LIMIT 6000) AS t;
