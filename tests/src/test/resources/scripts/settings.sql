-- settings: own
SET memory_limit = '1.5 GiB';
SHOW memory_limit;
----
1536MB

SET threads = 3;
SHOW THREADS;
----
3

SET threads = 0;
---- error 22023 from 1 to 1024

SET join_method = 'quick';
---- error 22023 nested_loop

SET colour = 'blue';
---- error 42704 memory_limit

SET read_only = true;
---- error 42501

SET file_access = false;
SELECT * FROM '$FOLDER/any.csv';
---- error 42501 file_access

SET file_access = true;
---- error 42501

RESET file_access;
---- error 42501
