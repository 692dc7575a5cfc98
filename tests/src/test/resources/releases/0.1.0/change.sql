-- Each constraint refuses a row.
INSERT INTO types (id) VALUES (1);
> error 23505
INSERT INTO logged_types (id) VALUES (4);
> error 23505
INSERT INTO types (id, code) VALUES (9, 'too long');
> error 22001
INSERT INTO encodings (id) VALUES (2500);
> error 23505
INSERT INTO encodings (id) VALUES (4000);
> error 23505
INSERT INTO encodings (id) VALUES (5001);
> error 23505
INSERT INTO birds (id, name) VALUES (NULL, 'rook');
> error 23502
INSERT INTO birds (id, name) VALUES (5, NULL);
> error 23502
INSERT INTO birds (id, name) VALUES (5, 'wren');
> error 23505
UPDATE birds SET grams = 0;
> error 23514
INSERT INTO sightings VALUES (2, 'copse', 9);
> error 23505
INSERT INTO sightings VALUES (4, 'fen', 5);
> error 23505
INSERT INTO rules (id) VALUES (13);
> error 23514
INSERT INTO rules (id) VALUES (100);
> error 23514
INSERT INTO rules (id, signed) VALUES (3, 2);
> error 23514
INSERT INTO rules (id, label) VALUES (3, '5%');
> error 23514
INSERT INTO rules (id, label) VALUES (3, 'Zed');
> error 23514
INSERT INTO rules (id, price) VALUES (3, NULL);
> error 23514
INSERT INTO rules (id, price) VALUES (3, 1000);
> error 23514
INSERT INTO rules (id, day) VALUES (3, '1999-12-31');
> error 23514
INSERT INTO rules (id, "Mixed Case") VALUES (3, 'x');
> error 23514
INSERT INTO rules (id, signed) VALUES (7, 7);
> error 23514
INSERT INTO rules (id, day) VALUES (3, '2020-02-29');
> error 23514
INSERT INTO renamed (id) VALUES (2);
> error 23505
INSERT INTO renamed (id, new_name) VALUES (3, 100);
> error 23514
INSERT INTO renamed (id, added_text) VALUES (3, NULL);
> error 23502
INSERT INTO "Never Filled" VALUES (1), (1);
> error 23505

-- Views protect what they read, and names stay taken.
DROP TABLE sightings;
> error 2BP01
DROP VIEW v_star;
> error 2BP01
ALTER TABLE birds DROP COLUMN grams;
> error 2BP01
CREATE INDEX encodings_text ON birds (ringed);
> error 42P07
CREATE INDEX types_keys ON birds (ringed);
> error 42P07
CREATE INDEX clustered_id_idx ON birds (ringed);
> error 42P07

-- Each table takes changes.
INSERT INTO types (id, words) VALUES (5, 'new');
> count 1
UPDATE logged_types SET id = id + 10 WHERE flag;
> count 2
INSERT INTO encodings (id, compressed) VALUES (401, 'new'), (6000, 'new');
> count 2
UPDATE encodings SET runs = -1 WHERE id % 1000 = 48;
> count 5
DELETE FROM encodings WHERE id BETWEEN 2601 AND 4500;
> count 1899
UPDATE long_values SET body = body || '!';
> count 1
INSERT INTO birds VALUES (5, 'rook', 310, '2022-02-02'), (1, 'wren', 10, NULL) ON CONFLICT (id) DO UPDATE SET grams = excluded.grams;
> count 2
INSERT INTO sightings VALUES (5, 'moor', 7), (1, 'fen', 8) ON CONFLICT ON CONSTRAINT one_per_site DO NOTHING;
> count 1
INSERT INTO rules (id) VALUES (3);
> count 1
ALTER TABLE rules DROP CONSTRAINT "Odd Name";
> count 0
ALTER TABLE rules RENAME COLUMN price TO cost;
> count 0
INSERT INTO rules (id, cost) VALUES (4, 1000);
> error 23514
ALTER TABLE rules RENAME COLUMN cost TO price;
> count 0
INSERT INTO rules (id, signed) VALUES (4, 2);
> count 1
INSERT INTO shapes SELECT * FROM shapes WHERE h1 > 20;
> count 5
ANALYZE shapes;
> count 0
INSERT INTO renamed (id) VALUES (3);
> count 1
DELETE FROM clustered WHERE id = 3;
> count 1
INSERT INTO emptied VALUES (8);
> count 1
INSERT INTO "Never Filled" VALUES (1), (NULL), (NULL);
> count 3
CREATE TABLE dropped AS SELECT * FROM v_values;
> count 2
CREATE VIEW dropped_view AS SELECT count(*) AS n FROM v_nested;
> count 0
