-- settings: own
SET memory_limit = '1MB';

SELECT count(*), min(middle), max(middle)
FROM (SELECT median(n) OVER (PARTITION BY n % 2) AS middle FROM generate_series(1, 300000) AS numbers(n));
----
300000|150000|150001

-- Thousands of small rounds follow a first one that outgrows memory, and they meet its rows again.
WITH RECURSIVE r(n) AS (
  SELECT n FROM generate_series(1, 200000) AS numbers(n)
  UNION
  SELECT next FROM r, LATERAL (VALUES (n + 1), (n - 100000)) AS steps(next) WHERE n BETWEEN 200000 AND 201999)
SELECT count(*), sum(n) FROM r;
----
202000|20402101000
