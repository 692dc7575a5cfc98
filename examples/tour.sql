-- A tour of Ogive. Run it with: ./ogive -f examples/tour.sql

-- A shop with 100,000 products, 50,000 customers and 2 million sales.
CREATE TABLE products AS
SELECT i AS id,
       'product ' || i::varchar AS name,
       CASE i % 4 WHEN 0 THEN 'books' WHEN 1 THEN 'games' WHEN 2 THEN 'music' ELSE 'tools' END AS category,
       (1 + 99 * random() * random())::decimal(6, 2) AS price
FROM generate_series(1, 100000) AS t(i);

CREATE TABLE customers AS
SELECT i AS id, (16 + 22 * (random() + random() + random()))::integer AS age
FROM generate_series(1, 50000) AS t(i);

-- Sales are skewed as real ones are: the k-th most popular product sells 1/k as often as the first.
CREATE TABLE sales AS
SELECT i AS id,
       floor(power(100000, random()))::integer AS product,
       1 + floor(50000 * random())::integer AS customer,
       DATE '2024-01-01' + (i / 2740)::integer AS day,
       (1 + i % 5)::integer AS quantity
FROM generate_series(1, 2000000) AS t(i);

-- The best sellers.
SELECT p.name, count(*) AS sales, sum(s.quantity * p.price) AS revenue
FROM sales s JOIN products p ON p.id = s.product
GROUP BY p.name
ORDER BY sales DESC
LIMIT 5;

-- Loading built the statistics, so the optimizer knows that these ten products, one in ten
-- thousand, make a fifth of all sales. Compare the estimated rows with the actual ones.
EXPLAIN ANALYZE
SELECT p.category, sum(s.quantity * p.price) AS revenue
FROM sales s JOIN products p ON p.id = s.product
WHERE p.id <= 10 AND s.day >= DATE '2025-01-01'
GROUP BY p.category;

-- At the prompt, `.plan plan.html` saves the last query's plan as a page, with its histograms.
SELECT p.category, count(*) AS sales
FROM sales s JOIN products p ON p.id = s.product JOIN customers c ON c.id = s.customer
WHERE p.price > 40 AND c.age BETWEEN 30 AND 45
GROUP BY p.category;

-- With an index and a row goal the join starts at once, where a hash join would first build its table.
CREATE UNIQUE INDEX products_id ON products (id);
EXPLAIN ANALYZE
SELECT s.day, p.name FROM sales s JOIN products p ON p.id = s.product
LIMIT 20;

-- An estimate with bounds, long before the exact answer. Without WITHIN it runs on to that answer,
-- and in a terminal Ctrl-C keeps the estimate so far.
SELECT p.category, sum(s.quantity * p.price) AS revenue
FROM sales s JOIN products p ON p.id = s.product
GROUP BY p.category
ONLINE WITHIN 2 PERCENT;
