-- A write is the root of its plan, and its rows are those that it wrote.
CREATE TABLE bins (id INTEGER PRIMARY KEY, load INTEGER CONSTRAINT not_negative CHECK (load >= 0));

EXPLAIN INSERT INTO bins VALUES (1, 1);
---- plan
Insert  (estimated 1 rows
table: bins
checks: not_negative
└─ ConstantRows

EXPLAIN ANALYZE INSERT INTO bins SELECT i, i FROM generate_series(1, 5000) g(i);
---- plan
Insert  (estimated 5,000 rows, actual 5,000,

EXPLAIN ANALYZE INSERT INTO bins VALUES (1, 0), (0, 0) ON CONFLICT DO NOTHING;
---- plan
Insert  (estimated 2 rows, actual 1,
onConflict: do nothing

EXPLAIN INSERT INTO bins VALUES (1, 0) ON CONFLICT (id) DO UPDATE SET load = 9;
---- plan
onConflict: do update

EXPLAIN (ANALYZE, FORMAT JSON) UPDATE bins SET load = 0 WHERE id < 3;
---- plan
"Update"
"workerRows"

EXPLAIN (FORMAT HTML) DELETE FROM bins;
---- plan
Delete

EXPLAIN CREATE TABLE spare AS SELECT * FROM bins;
---- plan
Insert
table: spare

COPY (SELECT 7000 AS id, 1 AS load) TO '$FOLDER/bins.csv';

EXPLAIN COPY bins FROM '$FOLDER/bins.csv';
---- plan
Insert
FileScan
