-- settings: own
-- Escapes, named classes and malformed patterns. The results are PostgreSQL's.
SELECT 'A' ~ '^\u0041$', 'A' ~ '^\x41$', 'A' ~ '^\U00000041$', chr(1) ~ '^\cA$', chr(10) ~ '^\012$', 'ab' ~ '\Aab\Z', 'a b' ~ '[[:<:]]b[[:>:]]', 'a.' ~ '(?q)a.';
----
true|true|true|true|true|true|true|true

SELECT name, regexp_replace('aZ7 _-', '[^[:' || name || ':]]', '.', 'g')
FROM (VALUES ('alnum'), ('alpha'), ('ascii'), ('blank'), ('cntrl'), ('graph'), ('lower'), ('print'), ('punct'), ('xdigit')) t(name);
----
alnum|aZ7...
alpha|aZ....
ascii|aZ7 _-
blank|... ..
cntrl|......
graph|aZ7._-
lower|a.....
print|aZ7 _-
punct|...._-
xdigit|a.7...

SELECT regexp_replace('a7 -', '\D', '.', 'g'), regexp_replace('a7 -', '\S', '.', 'g'), regexp_replace('a7 -', '\W', '.', 'g');
----
.7..|.. .|a7..

SELECT 'a' ~ 'a)';
---- error 2201B

SELECT 'a' ~ 'a{1,x}';
---- error 2201B

SELECT 'a' ~ '\u12';
---- error 2201B

SELECT 'a' ~ '[[:nope:]]';
---- error 2201B
